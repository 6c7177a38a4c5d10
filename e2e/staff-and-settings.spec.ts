import { expect, inspect, sandbox, test } from "./support/fixtures";
import { daysFromNow, find, follow, press, sheet, signIn, typedJalali } from "./support/steps";

let owner;

test.beforeEach(async ({ device, demo }) => {
  await sandbox.advance(60);
  owner = await signIn(await device("desktop"), demo.accounts.super_admin);
});

async function save() {
  await press(sheet(owner), "ذخیره");
  await expect(sheet(owner)).toHaveCount(0);
}

test("a colleague is added, given another role and deactivated, each from their very next request", {
  tag: "@journey",
}, async ({ device }) => {
  const phone = "09993000077";
  await follow(owner, "همکاران");
  await press(owner, "افزودن همکار");
  await sheet(owner).getByLabel("نام", { exact: true }).fill("آرش");
  await sheet(owner).getByLabel("نام خانوادگی").fill("تازه‌کار");
  await sheet(owner).getByLabel("موبایل").fill(phone);
  await sheet(owner).getByLabel("ایمیل").fill("arash@balinyaar.example");
  await sheet(owner).getByRole("radio", { name: "پشتیبانی" }).check();
  await save();
  const colleague = await signIn(await device("desktop"), phone);
  expect((await colleague.goto("/admin/ledger")).status()).toBe(403);

  await press(owner, "نقش‌های آرش تازه‌کار");
  await sheet(owner).getByRole("checkbox", { name: "پشتیبانی" }).uncheck();
  await sheet(owner).getByRole("checkbox", { name: "مالی" }).check();
  await save();
  expect((await colleague.reload()).status()).toBe(200);
  await owner.getByText("پیشینهٔ نقش‌ها").last().click();
  await expect(owner.getByText(/گرفته شد: .*کیوان نمونه/)).toBeVisible();

  await press(owner, "نقش‌های کیوان نمونه");
  await sheet(owner).getByRole("checkbox", { name: "مدیر کل" }).uncheck();
  await press(sheet(owner), "ذخیره");
  await expect(sheet(owner).getByRole("alert")).toContainText("دست‌کم یک مدیر کل فعال باید بماند.");
  await inspect(owner, "admin-last-super-admin");
  await press(sheet(owner), "بستن");

  await find(owner, "۰۹۹۹۳۰۰۰۰۷۸");
  await expect(owner.getByText("چیزی پیدا نشد.")).toBeVisible();
  await find(owner, "۰۹۹۹ ۳۰۰ ۰۰۷۷");
  await press(owner, "غیرفعال کردن حساب");
  await press(sheet(owner), "غیرفعال کردن حساب");
  await expect(owner.getByRole("button", { name: "فعال کردن دوبارهٔ حساب" })).toBeVisible();
  await colleague.reload();
  await expect(colleague).toHaveURL(/\/login/);
});

test("settings, tiers and holidays refuse what is wrong, and the audit log shows what changed", async () => {
  const vat = "مالیات بر ارزش افزوده (درصد)";
  await follow(owner, "تنظیمات");
  await press(owner, `ویرایش ${vat}`);
  await sheet(owner).getByRole("textbox").fill("۳۱");
  await press(sheet(owner), "ذخیره");
  await expect(sheet(owner).getByRole("alert")).toContainText("خیلی کم یا خیلی زیاد");
  await inspect(owner, "admin-setting");
  await sheet(owner).getByRole("textbox").fill("۱۲٫۵");
  await save();
  await expect(owner.getByRole("listitem").filter({ hasText: vat })).toContainText("۱۲٫۵");

  await follow(owner, "شرایط لغو");
  const tier = (name) => owner.getByRole("group", { name });
  await tier("پلهٔ ۱").getByLabel("تا (ساعت)").fill("۶");
  await press(owner, "ذخیره");
  await expect(owner.getByRole("main").getByRole("alert")).toContainText("۶");
  await inspect(owner, "admin-tiers");
  await press(owner, "افزودن پله");
  await press(owner, "افزودن پله");
  for (const [label, value] of Object.entries({ "از (ساعت)": "6", "تا (ساعت)": "24", بازپرداخت: "75" })) {
    await tier("پلهٔ ۴").getByLabel(label).fill(value);
  }
  await press(tier("پلهٔ ۳"), "حذف");
  await expect(tier("پلهٔ ۴")).toHaveCount(0);
  await expect(tier("پلهٔ ۳").getByLabel("بازپرداخت")).toHaveValue("75");
  await press(owner, "ذخیره");
  await expect(owner.getByText("ذخیره شد.")).toBeVisible();

  await follow(owner, /^تعطیلات$/);
  await press(owner, "افزودن تعطیلی");
  await sheet(owner).getByLabel("نام فارسی").fill("آلودگی هوا");
  await sheet(owner).getByLabel("نام انگلیسی").fill("Smog");
  await sheet(owner).getByLabel("روز", { exact: true }).fill("۱۴۰۶/۲/۱۰");
  await save();
  const holiday = owner.getByRole("row").filter({ hasText: "آلودگی هوا" });
  await expect(holiday).toContainText("۱۰ اردیبهشت ۱۴۰۶");
  await inspect(owner, "admin-holidays");
  await press(holiday, "حذف");
  await press(sheet(owner), "حذف");
  await expect(holiday).toHaveCount(0);

  await follow(owner, "سوابق تغییرات");
  await owner.getByLabel("انجام‌دهنده").selectOption("کیوان نمونه");
  await owner.getByLabel("موضوع").selectOption("تنظیمات");
  await owner.getByLabel("از تاریخ").fill(typedJalali(await daysFromNow(-1)));
  await press(owner, "نمایش");
  await expect(owner.getByRole("row")).toHaveCount(5);
  await expect(owner.getByRole("row").filter({ hasText: "vat_rate" }).locator("del, ins")).toHaveText(["0.1", "0.125"]);
  await inspect(owner, "admin-audit");
  await owner.getByLabel("از تاریخ").fill(typedJalali(await daysFromNow(1)));
  await owner.getByLabel("تا تاریخ").fill("دیروز");
  await press(owner, "نمایش");
  await expect(owner.getByText("چیزی پیدا نشد")).toBeVisible();
  await expect(owner.getByText("تاریخ را شمسی")).toBeVisible();
});

test("a gateway is added and switched off without its secret being shown, and an invoice gets its tax id", async ({
  demo,
}) => {
  const merchantId = "11111111-2222-4333-8444-555555555555";
  await follow(owner, "درگاه‌ها");
  await press(owner, "افزودن درگاه زرین‌پال");
  await sheet(owner).getByLabel("نام فارسی").fill("درگاه دوم");
  await sheet(owner).getByLabel("نام انگلیسی").fill("Second");
  await sheet(owner).getByLabel("اولویت").fill("۲");
  for (const address of await sheet(owner).getByLabel("نشانی سرویس").all()) await address.fill(demo.sandboxUrl);
  await sheet(owner).getByLabel("کد پذیرنده").fill("1234");
  await press(sheet(owner), "ذخیره");
  await expect(sheet(owner).getByRole("alert")).toContainText("کد پذیرنده ۳۶ حرف و رقم است");
  await inspect(owner, "admin-gateway");
  await sheet(owner).getByLabel("کد پذیرنده").fill(merchantId);
  await save();
  await press(owner, "ویرایش درگاه دوم");
  await sheet(owner).getByRole("checkbox").uncheck();
  await save();
  await expect(owner.getByRole("row").filter({ hasText: "درگاه دوم" })).toContainText("خاموش");
  expect(await (await owner.request.get(owner.url())).text()).not.toContain(merchantId);

  await follow(owner, "صورت‌حساب‌ها");
  const waiting = owner.getByRole("row").filter({ hasText: "ثبت نتیجه" });
  const [number] = (await waiting.first().innerText()).match(/\d{4}-\d+-\d{6}/);
  const oldest = waiting.filter({ hasText: number });
  await press(oldest, "ثبت نتیجه");
  await sheet(owner).getByRole("radio", { name: "پذیرفته شد" }).check();
  await sheet(owner).getByLabel("شمارهٔ منحصربه‌فرد").fill("A1B2C304E1F00000000017");
  await save();
  await expect(oldest).toHaveCount(0);
});
