import { tehranInstant } from "@/lib/iran";
import { expect, inspect, sandbox, test } from "./support/fixtures";
import {
  bookNights,
  daysFromNow,
  fact,
  find,
  follow,
  openAlert,
  press,
  sheet,
  signIn,
  typeDraft,
  workNight,
} from "./support/steps";

let family;
let nurse;
let support;

test.beforeEach(async ({ device, demo }) => {
  await sandbox.advance(60);
  family = await signIn(await device(), demo.accounts.family);
  nurse = await signIn(await device(), demo.accounts.nurse);
  support = await signIn(await device("desktop"), demo.accounts.support);
});

async function write(page, text, button = "فرستادن") {
  await page.getByLabel("پیام شما").fill(text);
  await press(page, button);
  await expect(page.getByLabel("پیام شما")).toHaveValue("");
}

const conversation = (page) => page.getByRole("log");

test("three sides share a ticket, and only staff ever get its internal note", async () => {
  const booking = await bookNights(family, nurse, [await daysFromNow(9)]);
  await follow(family, "پیام به پرستار");
  await write(family, "زنگ <b>دوم</b> را بزنید.");
  const ticket = family.url().split("/").at(-1);

  await nurse.goto("/nurse");
  await follow(nurse, /پیام‌ها\s*۱/);
  await inspect(nurse, "nurse-inbox");
  await follow(nurse, new RegExp(booking));
  await expect(conversation(nurse)).toContainText("زنگ <b>دوم</b> را بزنید.");
  await write(nurse, "چشم. شمارهٔ من ۰۹۱۲ ۳۴۵ ۶۷۸۹ است.");
  await expect(nurse.getByText("پول نزد ما امانت نمی‌ماند")).toBeVisible();
  await inspect(nurse, "nurse-thread");

  await openAlert(support, "شاید شمارهٔ تماس یا کارت رد و بدل شده", ticket);
  await support.getByRole("link", { name: ticket, exact: true }).click();
  await expect(conversation(support)).toContainText("۰۹۱۲ ۳۴۵ ۶۷۸۹");
  await support.getByLabel("مسئول").selectOption("نگار نمونه");
  await support.getByLabel("یادداشت داخلی").check();
  await write(support, "بار دوم است که شماره می‌دهد.", "ثبت یادداشت داخلی");
  await support.getByLabel("یادداشت داخلی").uncheck();
  await write(support, "لطفاً همین‌جا هماهنگ کنید.");
  await expect(conversation(support)).toContainText("بار دوم است");
  await inspect(support, "admin-ticket");

  for (const side of [family, nurse]) {
    await expect(conversation(side)).toContainText("لطفاً همین‌جا هماهنگ کنید.");
    for (const url of [side.url(), `/api/tickets/${ticket}`]) {
      const sent = await (await side.request.get(url)).text();
      expect(sent).toContain("لطفاً همین‌جا");
      expect(sent).not.toMatch(/بار دوم|نگار/);
    }
  }
  await expect(conversation(family)).toContainText("شمارهٔ من ••• است.");
  await inspect(family, "family-thread");

  await follow(support, booking);
  await expect(support.getByText("بار دوم است")).toBeVisible();
  await press(support, "دیدن اطلاعات بیمار");
  await expect(support.getByText("پروین رضایی")).toBeVisible();
  await inspect(support, "admin-story");
  await follow(family, "حساب");
  await follow(family, "چه کسی پرونده را دید");
  await expect(family.getByRole("listitem").first()).toContainText("نگار نمونه");
  await inspect(family, "family-record");
});

test("a family asks support for help, reads the answer, and the ticket is closed", { tag: "@journey" }, async () => {
  await follow(family, "پیام‌ها");
  await press(family, "پیام به پشتیبانی");
  await sheet(family).getByRole("radio", { name: "حساب کاربری" }).check();
  await sheet(family).getByLabel("پیام شما").fill("نامم اشتباه ثبت شده.");
  await inspect(family, "family-ask-for-help");
  await press(sheet(family), "فرستادن");
  await expect(family).toHaveURL(/messages\/T-/);
  await expect(family.getByText("در دست پشتیبانی")).toBeVisible();
  const ticket = family.url().split("/").at(-1);
  await family.goto("/family");

  await follow(support, /^تیکت‌ها/);
  await follow(support, ticket);
  await write(support, "درستش را بنویسید.");
  await press(support, "بستن تیکت");
  await expect(support.getByRole("button", { name: "باز کردن دوباره" })).toBeVisible();

  await family.reload();
  await follow(family, /۱\s*خوانده‌نشده\s*پیام‌ها/);
  await inspect(family, "family-inbox");
  await follow(family, new RegExp(ticket));
  await expect(conversation(family)).toContainText("درستش را بنویسید.");
  await expect(family.getByRole("link", { name: "پیام‌ها", exact: true })).toBeVisible();
});

test("on a bad network a conversation keeps what is typed, and a page that hears nothing says so", async () => {
  await family.goto("/family/messages");
  await press(family, "پیام به پشتیبانی");
  await sheet(family).getByRole("radio", { name: "حساب کاربری" }).check();
  await sheet(family).getByLabel("پیام شما").fill("سلام");
  await press(sheet(family), "فرستادن");
  await expect(family).toHaveURL(/messages\/T-/);

  let letChecksCome;
  const held = new Promise((resolve) => (letChecksCome = resolve));
  await family.route("**/_next/static/**/*.js", async (route) => {
    const response = await route.fetch();
    if ((await response.text()).includes("ZodError")) await held;
    await route.fulfill({ response });
  });
  await family.clock.install();
  await family.reload();
  const body = family.getByLabel("پیام شما");
  await typeDraft(body, "اولی");
  await press(family, "فرستادن");
  await expect(family.locator("[aria-busy=true]")).toBeVisible();
  await family.clock.fastForward(21_000);
  await expect(family.getByText("ارتباط برقرار نشد.")).toBeVisible();
  letChecksCome();

  await family.route(family.url(), (route) => body.fill("اولی دومی").then(() => route.continue()), { times: 1 });
  await press(family, "فرستادن");
  await expect(conversation(family)).toContainText("اولی");
  await expect(body).toHaveValue("دومی");

  await support.goto(family.url().replace("family/messages", "admin/tickets"));
  await press(support, "بستن تیکت");
  await expect(support.getByRole("button", { name: "باز کردن دوباره" })).toBeVisible();
  await support.context().clearCookies();
  await expect(support.getByText("خبر رخدادهای تازه به این صفحه نمی‌رسد.")).toBeVisible();
  await expect(support.getByText("پیام‌های تازه به این صفحه نمی‌رسد.")).toBeVisible();
  await inspect(support, "cut-off-ticket");
});

test("a one-star review alerts support, is published, and is then hidden", { tag: "@journey" }, async ({
  device,
  demo,
  column,
}) => {
  const night = await daysFromNow(1);
  await bookNights(family, nurse, [night]);
  await workNight(nurse, night);

  await follow(family, "امروز");
  await follow(family, "اعلان‌ها");
  await follow(family, "نظرتان دربارهٔ پرستار چیست؟");
  const words = "تمام شب خواب بود.";
  await family.getByRole("radio", { name: "۱ ستاره" }).check();
  await family.getByRole("checkbox", { name: "کم‌توجه" }).check();
  await family.getByLabel("نظر شما").fill(words);
  await inspect(family, "review-form");
  await press(family, "ثبت نظر");
  await expect(family.getByText("منتظر بازبینی")).toBeVisible();

  // Neither review is read until both are in.
  await nurse.goto(`/nurse/requests/${family.url().match(/BY-\w+/)[0]}`);
  await nurse.getByRole("radio", { name: "۴ ستاره از ۵" }).check();
  await press(nurse, "ثبت نظر");
  await expect(nurse.getByText("فقط برای کارکنان")).toBeVisible();

  await openAlert(support, "امتیاز پایین", "مریم احمدی");
  await support.getByLabel("مسئول").selectOption("نگار نمونه");
  await expect(support.getByText("سپرده شد به نگار نمونه")).toBeVisible();
  await support.getByLabel("چه کردید؟").fill("با خانواده تماس گرفتم.");
  await press(support, "ثبت یادداشت");
  await expect(support.getByRole("listitem").filter({ hasText: "با خانواده تماس گرفتم." })).toBeVisible();
  await inspect(support, "admin-alert-trail");

  const visitor = await device();
  await visitor.goto("/search?city=tehran&category=elderly-care&gender=female");
  await follow(visitor, /مریم احمدی/);
  await expect(visitor).toHaveURL(/\/nurses\//);
  await expect(visitor.getByText(words)).toHaveCount(0);
  const rating = () =>
    column(
      `select distinct i.average_rating::float from nurse_search_index i join nurse_profiles n on n.id = nurse_id where code = '${visitor.url().split("/").at(-1)}'`,
    );
  const [before] = await rating();

  const moderator = await signIn(await device("desktop"), demo.accounts.moderator);
  const review = moderator.locator("section").filter({ hasText: words });
  await follow(moderator, /^نظرها/);
  await press(review, "انتشار");
  await expect(review).toHaveCount(0);
  await visitor.reload();
  await expect(visitor.getByText(words)).toBeVisible();
  expect((await rating())[0]).toBeLessThan(before);

  await follow(moderator, "منتشرشده");
  await press(review, "پنهان کردن");
  await sheet(moderator).getByLabel("دلیل").fill("در دست بررسی است.");
  await press(sheet(moderator), "پنهان کردن");
  await expect(review).toHaveCount(0);
  await visitor.reload();
  await expect(visitor.getByText(words)).toHaveCount(0);
  expect(await rating()).toEqual([before]);
  await family.reload();
  await expect(family.getByText("در دست بررسی است.")).toBeVisible();
});

test("a concern in two taps leads to a suspension, a cancelled visit and a reinstatement", async ({ device, demo }) => {
  const night = await daysFromNow(2);
  await bookNights(family, nurse, [night]);
  const bookingPage = family.url();
  await inspect(family, "booking-contacts");
  await press(family, "گزارش اتفاق یا نگرانی");
  await inspect(family, "concern");
  await press(sheet(family), "رفتار پرستار درست نبود");
  await expect(family.getByText("گزارش شما به پشتیبانی رسید")).toBeVisible();

  await openAlert(support, "خانواده اعلام نگرانی کرد", "مریم احمدی");
  await follow(support, /^N-/);
  await press(support, "تعلیق پرستار");
  await sheet(support).getByLabel("دلیل تعلیق").fill("دو شکایت در یک هفته");
  await inspect(support, "admin-suspend");
  await press(sheet(support), "تعلیق پرستار");
  await expect(support.getByText("واریزهایش نگه داشته شده است.")).toBeVisible();
  await inspect(support, "admin-nurse");

  const visitor = await device();
  await visitor.goto("/search?city=tehran&category=elderly-care&gender=female");
  await expect(visitor.getByText("مریم احمدی")).toHaveCount(0);
  await nurse.goto("/nurse");
  await expect(nurse.getByText("حساب شما تعلیق شده است")).toBeVisible();
  expect(await nurse.content()).not.toMatch(/پروین|خیابان دولت|دو شکایت/);
  await inspect(nurse, "nurse-suspended");
  await family.goto(bookingPage);
  await expect(family.getByText("این پرستار فعلاً نمی‌تواند بیاید")).toBeVisible();
  await inspect(family, "booking-nurse-unavailable");

  await sandbox.advanceTo(tehranInstant(await daysFromNow(1), "20:01"));
  await family.reload();
  await expect(family.getByText("دنبال پرستار جانشین هستیم")).toBeVisible();
  await sandbox.advance(3 * 60);
  await family.reload();
  await expect(fact(family, "قرار است برگردد")).toContainText("۱٬۸۰۰٬۰۰۰ تومان");
  await inspect(family, "booking-cancelled");

  await support.goto("/admin");
  await find(support, demo.accounts.nurse);
  for (const step of ["برداشتن تعلیق", "آزاد کردن واریزها"]) {
    await press(support, step);
    await press(sheet(support), step);
    await expect(support.getByRole("button", { name: step })).toHaveCount(0);
  }
  await visitor.reload();
  await expect(visitor.getByText("مریم احمدی")).toBeVisible();
});
