import { tehranInstant } from "@/lib/iran";
import { expect, inspect, sandbox, test } from "./support/fixtures";
import {
  accept,
  bookNights,
  daysFromNow,
  follow,
  goToBank,
  openAlert,
  pickDays,
  press,
  requestNights,
  sheet,
  signIn,
} from "./support/steps";

let family;
let nurse;

test.beforeEach(async ({ device, demo }) => {
  family = await signIn(await device(), demo.accounts.family);
  nurse = await signIn(await device(), demo.accounts.nurse);
});

test("a nurse declines, and the family reads why and is shown other nurses", async () => {
  const code = await requestNights(family, [await daysFromNow(20)]);
  await nurse.goto("/nurse/requests");
  await inspect(nurse, "nurse-requests");
  await nurse.goto(`/nurse/requests/${code}`);
  await press(nurse, "نمی‌توانم");
  await sheet(nurse).getByLabel("دلیل").fill("آن هفته در سفرم.");
  await press(sheet(nurse), "رد کردن درخواست");

  await expect(family.getByText("آن هفته در سفرم.")).toBeVisible();
  await inspect(family, "request-rejected");
  await follow(family, "دیدن پرستاران دیگر");
  await expect(family).toHaveURL("/search?city=tehran&category=elderly-care&gender=female");
});

test("a request expires unanswered, and another unpaid", async ({ column }) => {
  const day = await daysFromNow(21);
  const unanswered = await requestNights(family, [day]);
  await sandbox.advance(24 * 60);
  await expect(family.getByText("مریم احمدی در مهلت پاسخ نداد")).toBeVisible();

  const unpaid = await requestNights(family, [day]);
  await accept(nurse, unpaid);
  await sandbox.advance(30);
  await expect(family.getByRole("heading", { name: "مهلت پرداخت تمام شد" })).toBeVisible();
  await expect(nurse.getByText("پرداخت نشد")).toBeVisible();
  expect(
    await column(`select status from booking_requests where code in ('${unanswered}', '${unpaid}') order by id`),
  ).toEqual(["expired_no_response", "payment_deadline_expired"]);

  await follow(family, /اعلان‌ها/);
  await expect(family.getByText("مهلت پرداخت تمام شد و درخواست بسته شد.")).toBeVisible();
  await inspect(family, "notifications");
  await press(family, "همه را خواندم");
  await expect(family.getByText("خوانده‌نشده")).toHaveCount(0);
  await follow(family, "رزروها");
  await expect(family.getByText("بی‌پاسخ ماند")).toBeVisible();
  await inspect(family, "bookings");
});

test("after cancelling at the bank she pays again, and 20 copies of the callback book once", async ({
  column,
  demo,
}) => {
  const code = await requestNights(family, [await daysFromNow(22)]);
  await accept(nurse, code);
  await family.getByLabel("حساسیت‌ها").fill("گردو");
  await goToBank(family);
  await press(family, "انصراف · Cancel");
  await expect(family.getByText("پولی از حسابتان کم نشده است.")).toBeVisible();
  await follow(family, "تلاش دوباره برای پرداخت");
  await expect(family.getByLabel("حساسیت‌ها")).toHaveValue("گردو");

  await goToBank(family);
  const callback = `${demo.appUrl}/api/webhooks/zarinpal?Status=OK&Authority=${family.url().split("/").at(-1)}`;
  await press(family, /پرداخت بدون بازگشت/);
  await expect(family.getByText("به سایت برنگشتید")).toBeVisible();
  const replies = await Promise.all(Array.from({ length: 20 }, () => fetch(callback, { redirect: "manual" })));
  expect(new Set(replies.map((reply) => reply.status))).toEqual(new Set([303]));
  expect(
    await column(`select count(distinct transaction_group_id) from ledger_entries
      where event_type = 'capture' and booking_id = (select id from bookings where code = '${code}')`),
  ).toEqual(["1"]);
});

test("a refused or unsent request keeps everything that was typed", async () => {
  await family.goto("/search?category=elderly-care");
  await follow(family, /مریم احمدی/);
  await family.getByRole("listitem").filter({ hasText: "شیفت روز" }).getByRole("link").click();
  await press(family, "فرستادن درخواست");
  await expect(family.getByText("دست‌کم یک روز را از تقویم انتخاب کنید.")).toBeInViewport();

  await pickDays(family, [await daysFromNow(25)]);
  await family.getByLabel("مدت هر ویزیت").selectOption("۳ ساعت و ۳۰ دقیقه");
  await family.getByLabel("توضیح برای پرستار").fill("زنگ دوم");
  await family.getByRole("radio", { name: "آقا" }).check();
  await press(family, "فرستادن درخواست");
  await expect(family.getByText("جنسیت این پرستار با خواستهٔ شما یکی نیست.")).toBeVisible();

  await family.getByRole("radio", { name: "فرقی ندارد" }).check();
  await family.context().setOffline(true);
  await press(family, "فرستادن درخواست");
  await expect(family.getByText("ارتباط برقرار نشد.")).toBeVisible();
  await family.context().setOffline(false);
  await expect(family.getByLabel("توضیح برای پرستار")).toHaveValue("زنگ دوم");
  await press(family, "فرستادن درخواست");
  await expect(family.getByText("درخواستتان به مریم احمدی رسید")).toBeVisible();
  await expect(family.getByText("۸۷۵٬۰۰۰ تومان").first()).toBeVisible();

  await press(family, "پس گرفتن درخواست");
  await press(sheet(family), "پس گرفتن درخواست");
  await expect(family.getByText("این درخواست را پس گرفتید")).toBeVisible();
});

test("with location denied the visit goes ahead, and support clears the alert", async ({ device, demo }) => {
  const night = await daysFromNow(1);
  await bookNights(family, nurse, [night]);

  await sandbox.advanceTo(tehranInstant(night, "20:00"));
  await nurse.context().clearPermissions();
  await nurse.goto("/nurse");
  await press(nurse, "ثبت ورود");
  await expect(nurse.getByText("موقعیت یا مدت حضورتان با رزرو نخواند.")).toBeVisible();
  await press(nurse, "تماس اضطراری");
  await expect(sheet(nurse).getByRole("link", { name: "اورژانس ۱۱۵" })).toHaveAttribute("href", "tel:115");
  await inspect(nurse, "nurse-emergency");

  const support = await signIn(await device("desktop"), demo.accounts.support);
  await openAlert(support, "حضور با موقعیت تأیید نشد");
  await support.getByLabel("چه کردید؟").fill("با خانواده تماس گرفتم.");
  await inspect(support, "admin-alerts");
  await press(support, "بستن هشدار");
  await expect(support.getByText("حضور با موقعیت تأیید نشد")).toHaveCount(0);

  await sandbox.advance(12 * 60);
  await nurse.reload();
  await expect(nurse.getByText("موقعیت یا مدت حضورتان با رزرو نخواند.")).toHaveCount(0);
  await press(nurse, "ثبت خروج");
  await expect(nurse.getByRole("button", { name: "ثبت خروج" })).toHaveCount(0);
  await follow(nurse, "تقویم");
  await follow(nurse, "گذشته");
  await expect(nurse.getByText("انجام شد").first()).toBeVisible();
  await inspect(nurse, "nurse-calendar");
});
