import { addMinutes } from "date-fns";
import { createStaff } from "@/lib/identity/staff";
import { localMobile } from "@/lib/iran";
import { sponsorNurse } from "@/lib/partners/sponsorship";
import { changeSettings } from "@/lib/settings/settings";
import { aCenter } from "@/test/books";
import { newlyRung } from "@/test/incidents";
import { accepted, aFamily, aNurse, arrive, booked, contextOf, newPhone, signIn } from "@/test/scenes";
import { DEVICES } from "@/test/screens";
import { expect, inspect, test } from "./support/fixtures";
import { createInstallation } from "./support/installation";
import { enterPhoneAndCode, fa, follow, pickDays, press, sheet } from "./support/steps";

// One installation, whose days follow each other.
test.describe.configure({ mode: "serial" });

const [SAMIRA, NEGAR, OWNER, NURSE, FAMILY, CALLER, NEPHEW] = Array.from({ length: 7 }, newPhone);

let site;
let nurse;
let family;
let center;

test.beforeAll(async () => {
  site = await createInstallation();
  await site.servers(1);
  for (const [phone, firstName, role] of [
    [SAMIRA, "سمیرا", "support"],
    [NEGAR, "نگار", "support"],
    [OWNER, "کیوان", "super_admin"],
  ])
    await createStaff(site.system, { phone, firstName, role, lastName: "نمونه", email: "staff@balinyaar.example" });
  const owner = await contextOf(site, await signIn(site, OWNER));
  await changeSettings(owner, { support_phone: "02100001234" });
  [nurse, family, center] = [
    await aNurse(site, { phone: NURSE }),
    await aFamily(site, { phone: FAMILY }),
    await aCenter(owner),
  ];
  await sponsorNurse(owner, { code: center.code, phone: NURSE });
});
test.afterAll(() => site.close());

async function latestSms(to, template) {
  const latest = () => site.providers.sms.findLast((sms) => sms.to === to && sms.template === template);
  await expect.poll(latest).toBeTruthy();
  return latest();
}
const linkIn = ({ text }) => text.match(/\/(s|pay)\/[\w/]+/)[0];
const stranger = (device) => device("phone", { baseURL: site.running()[0].url });

async function payAtBank(payer) {
  await payer.getByLabel("نام صاحب کارت").fill("نیما کریمی");
  await payer.getByLabel("موبایل شما").fill(localMobile(NEPHEW));
  await press(payer, /^پرداخت .* تومان$/);
  await payer.locator("button[value=pay]").click();
  await expect(payer.getByText("رزرو قطعی شد و به خانواده و پرستار خبر دادیم.")).toBeVisible();
}

test("an emergency at night: the first on call sleeps, the second takes it, and the nurse sees that", async ({
  device,
}) => {
  const desk = await site.browserOf(device, "desktop", OWNER);
  await desk.goto("/admin/on-call");
  for (const [name, turn] of [
    ["سمیرا نمونه", "نفر اول"],
    ["نگار نمونه", "نفر دوم"],
  ]) {
    await press(desk, "افزودن نوبت");
    await sheet(desk).getByLabel("همکار").selectOption(name);
    await sheet(desk).getByRole("radio", { name: turn }).check();
    await press(sheet(desk), "ذخیره");
    await expect(desk.getByRole("cell", { name })).toBeVisible();
  }
  await inspect(desk, "admin-on-call");

  const { code, visits } = await booked(site, { nurse, family, days: site.inDays(1) });
  await site.advanceTo(visits[0].startsAt);
  await arrive(nurse, visits[0]);
  await site.advance(7 * 60);
  const phone = await site.browserOf(device, "phone", NURSE, { goesOffline: true });
  const home = await site.browserOf(device, "phone", FAMILY);
  const watching = await site.browserOf(device, "desktop", OWNER);
  await Promise.all([phone.goto("/nurse"), watching.goto("/admin/today")]);

  await press(phone, "تماس اضطراری");
  for (const number of ["115", "02100001234", "123", "110", "+989990009999"])
    await expect(sheet(phone).locator(`a[href="tel:${number}"]`)).toHaveCount(1);
  await phone.context().setOffline(true);
  await press(sheet(phone), "زمین خوردن");
  await expect(sheet(phone).getByText("هیچ‌کس خبر ندارد")).toBeVisible();
  await inspect(phone, "nurse-report-unsent");
  await phone.context().setOffline(false);
  await expect(sheet(phone).getByText("هنوز کسی پیگیری آن را نپذیرفته است")).toBeVisible();
  await expect.poll(() => newlyRung(site)).toEqual([SAMIRA]);

  await expect(watching.getByText("به سمیرا نمونه خبر دادیم")).toBeVisible();
  await expect(watching).toHaveTitle(/رخداد فوری/);
  await inspect(watching, "admin-today-incident");
  await watching.setViewportSize(DEVICES.phone.viewport);
  const board = watching.getByRole("region", { name: "امروز" });
  await expect(board.getByRole("button", { name: /تلفن (پرستار|خانواده)/ })).toHaveCount(2);
  expect(await board.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
  await watching.setViewportSize(DEVICES.desktop.viewport);
  await follow(watching, "رزروها");
  await expect(watching).toHaveTitle(/رخداد فوری \| رزروها/);

  await site.advance(5);
  const woken = await stranger(device);
  await woken.goto(linkIn(await latestSms(NEGAR, "balinyaarIncident")));
  await enterPhoneAndCode(woken, localMobile(NEGAR), async () => (await latestSms(NEGAR, "balinyaarOtp")).token);
  await press(woken.getByRole("main"), "من پیگیری می‌کنم");
  await expect(sheet(phone).getByText("نگار نمونه از پشتیبانی پیگیری را پذیرفت")).toBeVisible();
  await inspect(phone, "nurse-report-taken");
  await press(woken, "تلفن پرستار");
  await expect(woken.locator(`a[href="tel:${NURSE}"]`)).toBeVisible();
  await inspect(woken, "admin-incident");
  expect(await newlyRung(site)).toEqual([SAMIRA, NEGAR]);
  await site.advance(30);
  expect(await newlyRung(site)).toEqual([]);

  await home.goto(linkIn(await latestSms(FAMILY, "balinyaarFamilyIncident")));
  await expect(home).toHaveURL(`/family/bookings/${code}`);
  await expect(home.getByText("نگار نمونه از پشتیبانی پیگیری را پذیرفت")).toBeVisible();
  await inspect(home, "family-incident");
  await press(home, "گزارش اتفاق یا نگرانی");
  await inspect(home, "family-report");

  await press(woken, "بستن رخداد");
  await sheet(woken).getByRole("radio", { name: "در خانه رسیدگی شد" }).check();
  await sheet(woken).getByLabel("چه کردید؟").fill("با پرستار و دخترش صحبت کردم.");
  await press(sheet(woken), "بستن رخداد");
  await expect(watching).not.toHaveTitle(/رخداد فوری/);
  const portal = await site.browserOf(device, "desktop", center.phone);
  await portal.goto("/partner/incidents");
  await expect(portal.getByRole("row", { name: /زمین خوردن.*مریم احمدی.*بسته شد/ })).toBeVisible();
});

test("a late nurse says when she will come, and the board and the family show it with no reload", async ({
  device,
}) => {
  const lateOne = newPhone();
  const { code, visits } = await booked(site, {
    nurse: await aNurse(site, { phone: lateOne, firstName: "زهرا" }),
    family,
    days: site.inDays(2),
  });
  await site.advanceTo(addMinutes(visits[0].startsAt, -5));
  const [desk, home, phone] = [
    await site.browserOf(device, "desktop", SAMIRA),
    await site.browserOf(device, "phone", FAMILY),
    await site.browserOf(device, "phone", lateOne),
  ];
  await desk.goto("/login");
  await expect(desk).toHaveURL("/admin/today");
  await home.goto(`/family/bookings/${code}`);
  await site.advance(15);

  await latestSms(lateOne, "balinyaarAreYouComing");
  await phone.goto("/nurse");
  await press(phone, "دیر می‌رسم");
  await inspect(phone, "nurse-running-late");
  await press(sheet(phone), "۲۰ دقیقه");
  await expect(phone.getByText("گفته‌اید حدود")).toBeVisible();
  await expect(desk.getByText(/تأخیر، گفته .* می‌رسد/)).toBeVisible({ timeout: 40_000 });
  await expect(home.getByText("پرستار می‌گوید حدود")).toBeVisible({ timeout: 40_000 });
  await inspect(home, "family-nurse-late");
  await press(desk, /زهرا احمدی/);
  await expect(desk.getByText(fa.digits(localMobile(lateOne)))).toBeVisible();
  await inspect(desk, "admin-today-late");
});

test("support books for a caller with no smartphone, and his nephew pays by the link", async ({ device }) => {
  const desk = await site.browserOf(device, "desktop", SAMIRA);
  await desk.goto("/admin/today");
  await press(desk, "رزرو یا تماس تلفنی");
  await sheet(desk)
    .getByRole("textbox")
    .fill(fa.digits(localMobile(CALLER)));
  await press(sheet(desk), "ثبت تماس");
  await press(desk, "فرستادن کد به این شماره");
  await desk.getByLabel("کدی که تماس‌گیرنده می‌خواند").fill((await latestSms(CALLER, "balinyaarCallCode")).token);
  await inspect(desk, "admin-call-check");
  await press(desk, "بررسی کد");
  await desk.getByLabel("نام", { exact: true }).fill("حسن");
  await desk.getByLabel("نام خانوادگی").fill("کریمی");
  await press(desk, "ساختن حساب خانواده");

  await press(desk, "افزودن بیمار");
  await sheet(desk).getByLabel("نام", { exact: true }).fill("طاهره");
  await sheet(desk).getByLabel("نام خانوادگی").fill("امینی");
  await sheet(desk).getByRole("radio", { name: "خانم" }).check();
  await sheet(desk).getByLabel("تاریخ تولد").fill("۱۳۲۲/۰۲/۲۲");
  await sheet(desk).getByRole("radio", { name: "بیمار اجازه داده است" }).check();
  await press(sheet(desk), "ذخیره");
  await press(desk, "افزودن نشانی");
  await sheet(desk).locator("[name=title]").fill("خانه");
  await sheet(desk).locator("[name=addressLine]").fill("خیابان دولت، پلاک ۳");
  await press(sheet(desk), "ذخیره");
  await press(desk, /گوشی هوشمند ندارد/);
  await expect(desk.getByText("کد هر ویزیت به شمارهٔ حساب پیامک می‌شود")).toBeVisible();
  await inspect(desk, "admin-call");

  await desk.getByRole("listitem").filter({ hasText: "مریم احمدی" }).getByRole("link", { name: "درخواست" }).click();
  await pickDays(desk, site.inDays(3));
  await desk.getByLabel("نام برای تماس اضطراری").fill("نیما کریمی");
  await desk.getByLabel("شمارهٔ اضطراری").fill(localMobile(NEPHEW));
  await desk.getByLabel("موبایل پرداخت‌کننده").fill(localMobile(NEPHEW));
  await inspect(desk, "admin-call-request");
  await press(desk, "فرستادن درخواست");
  await expect(desk.getByRole("button", { name: "فرستادن لینک پرداخت" })).toBeVisible();
  await desk.getByLabel("خلاصهٔ تماس").fill("برای مادرش پرستار خواست.");
  await press(desk, "پایان تماس");
  await expect(desk.getByText("این تماس تمام شده است")).toBeVisible();

  const phone = await site.browserOf(device, "phone", NURSE);
  await phone.goto(linkIn(await latestSms(NURSE, "balinyaarNewRequest2")));
  await press(phone, "می‌پذیرم");
  const payer = await stranger(device);
  await payer.goto(linkIn(await latestSms(NEPHEW, "balinyaarPaymentLink")));
  await expect(payer.getByText("پرستار: مریم احمدی")).toBeVisible();
  expect(await payer.content()).not.toMatch(/طاهره|امینی|خیابان دولت|سالمند/);
  await inspect(payer, "pay-by-link");
  await payAtBank(payer);
  await inspect(payer, "paid-by-link");

  await site.advance(3 * 24 * 60 - 2 * 60);
  await latestSms(CALLER, "balinyaarDoorCode");
  const later = await site.browserOf(device, "desktop", SAMIRA);
  await later.goto("/admin/families");
  await later.getByLabel("بخشی از نام").fill("تاهره");
  await press(later, "نمایش");
  await expect(later.getByRole("row")).toHaveCount(2);
  await follow(later, "حسن کریمی");
  await expect(later.getByRole("cell", { name: "با کد پیامکی" })).toBeVisible();
  expect(await site.problems()).toEqual([]);
});

test("a family passes a link to a relative, and its own page turns into the booking", async ({ device }) => {
  const home = await site.browserOf(device, "phone", FAMILY);
  const { code } = await accepted(site, { nurse, family, days: site.inDays(10) });
  await home.goto(`/family/bookings/${code}`);
  await home.getByText("کس دیگری می‌پردازد").click();
  await press(home, "ساختن لینک پرداخت");
  const link = await home.getByLabel("لینک پرداخت").inputValue();
  await inspect(home, "family-payment-link");
  const payer = await stranger(device);
  await payer.goto(link);
  await payAtBank(payer);
  await expect(home.getByRole("link", { name: "لغو ویزیت‌ها" })).toBeVisible();
});
