import { createStaff } from "@/lib/identity/staff";
import { localMobile } from "@/lib/iran";
import { listMyOngoingCare } from "@/lib/ongoing/my-ongoing";
import { coveredWhileOffline, owedTo } from "@/test/changes";
import { aFamily, aNurse, booked, NIGHT_PAY, newPhone } from "@/test/scenes";
import { expect, inspect, test } from "./support/fixtures";
import { createInstallation } from "./support/installation";
import { fa, fact, follow, pickDays, press, sheet } from "./support/steps";

// The changes that go through support. One installation, whose days follow each other.
test.describe.configure({ mode: "serial" });

const [SUPPORT, NURSE, FAMILY] = Array.from({ length: 3 }, newPhone);

let site;
test.beforeAll(async () => {
  site = await createInstallation();
  await site.servers(1);
  const person = { firstName: "نگار", lastName: "نمونه", email: "staff@balinyaar.example" };
  await createStaff(site.system, { ...person, phone: SUPPORT, role: "support" });
});
test.afterAll(() => site.close());

test("a nurse who was there with no signal is given her covered visit back", async ({ device }) => {
  const { nurse, other, visit, sync } = await coveredWhileOffline(site);
  await site.advanceTo(visit.endsAt);
  await sync();

  const desk = await site.browserOf(device, "desktop", SUPPORT);
  await desk.goto(`/admin/visits/${visit.code}`);
  await expect(fact(desk, "پرستار اصلی رزرو")).toContainText("مریم احمدی");
  await inspect(desk, "admin-hand-back");
  await press(desk, "برگرداندن ویزیت به پرستار اصلی");
  await press(sheet(desk), "برگرداندن ویزیت به پرستار اصلی");
  await expect(desk.getByText("پرستار اصلی می‌گوید آمده است")).toHaveCount(0);
  expect([await owedTo(site, nurse), await owedTo(site, other)]).toEqual([NIGHT_PAY, 0n]);
});

test("a nurse takes back a mistyped price, and a caller agrees to the right one and skips a night", async ({
  device,
}) => {
  const [nurse, family] = [await aNurse(site, { phone: NURSE }), await aFamily(site, { phone: FAMILY })];
  const ongoing = { firstDay: "2027-01-02", weekdays: [1, 3], periodDays: 7, skipsHolidays: false };
  await booked(site, { nurse, family, days: ["2027-01-03", "2027-01-05"], ongoing });
  await site.advance(0);
  const [{ code }] = await listMyOngoingCare(nurse.ctx);

  const phone = await site.browserOf(device, "phone", NURSE);
  await phone.goto(`/nurse/ongoing/${code}`);
  async function propose(toman, percent) {
    await press(phone, "پیشنهاد قیمت تازه");
    await sheet(phone).getByLabel("قیمت تازه به تومان").fill(toman);
    await expect(sheet(phone).getByText(`یعنی ${percent}٪ قیمت فعلی`)).toBeVisible();
    await inspect(phone, "ongoing-price");
    await press(sheet(phone), "پیشنهاد قیمت تازه");
    await expect(sheet(phone)).toHaveCount(0);
  }
  await propose("۲۰۰۰۰۰", "۱۱");
  await inspect(phone, "ongoing-price-proposed");
  await press(phone, "پس گرفتن پیشنهاد");
  await expect(phone.getByText("تا خانواده نپذیرد")).toHaveCount(0);
  await propose("۲۰۰۰۰۰۰", "۱۱۱");

  const desk = await site.browserOf(device, "desktop", SUPPORT);
  await desk.goto("/admin/today");
  await press(desk, "رزرو یا تماس تلفنی");
  await sheet(desk).getByRole("textbox").fill(localMobile(FAMILY));
  await press(sheet(desk), "ثبت تماس");
  await press(desk, "خودم به این شماره زنگ زدم");
  await press(sheet(desk), "خودم به این شماره زنگ زدم");
  await follow(desk, /مراقبت مداوم/);
  await expect(fact(desk, "هر ویزیت، از آن روز")).toContainText("۲٬۰۰۰٬۰۰۰");
  await inspect(desk, "admin-call-ongoing");
  await press(desk, "می‌پذیرم");
  await expect(desk.getByText("پذیرفته شده است.")).toBeVisible();

  await press(desk, "کنار گذاشتن چند روز");
  await pickDays(sheet(desk), ["2027-01-12"]);
  await inspect(desk, "ongoing-skip");
  await press(sheet(desk), "ذخیره");
  await expect(fact(desk, "کنار گذاشته‌شده")).toContainText(fa.dayAndMonth("2027-01-12"));
  await phone.reload();
  await expect(fact(phone, "کنار گذاشته‌شده")).toContainText(fa.dayAndMonth("2027-01-12"));
  expect(await site.problems()).toEqual([]);
});
