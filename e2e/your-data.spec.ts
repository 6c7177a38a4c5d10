import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { expect, inspect, sandbox, test } from "./support/fixtures";
import { enterPhoneAndCode, find, follow, press, sheet, signIn } from "./support/steps";

const PHONE = "09993000071";
const FORTNIGHT = 14 * 24 * 60;

test("a family consents, accepts new terms, takes its data, and is erased", async ({ device, demo, column }) => {
  const [family, owner] = [await signIn(await device(), PHONE), await device("desktop")];

  await test.step("signing up accepts the terms, and a patient is added only with consent", async () => {
    await family.getByRole("radio").first().check();
    await family.getByLabel("نام", { exact: true }).fill("فرشته");
    await family.getByLabel("نام خانوادگی").fill("رفتنی");
    await expect(family.getByRole("link", { name: "شرایط استفاده" })).toHaveAttribute("href", "/terms");
    await press(family, "ادامه");
    await expect(family).not.toHaveURL(/welcome/);
    await family.goto("/family/account");
    await press(family, "افزودن بیمار");
    await sheet(family).getByLabel("نام", { exact: true }).fill("بتول");
    await sheet(family).getByLabel("نام خانوادگی").fill("رفتنی");
    await sheet(family).getByRole("radio", { name: "خانم" }).check();
    await sheet(family).getByLabel("تاریخ تولد").fill("۸۰");
    await press(sheet(family), "ذخیره");
    await expect(sheet(family).getByRole("alert")).toHaveText(/بدون رضایت/);
    const error = await sheet(family).getByRole("alert").boundingBox();
    const save = await sheet(family).getByRole("button", { name: "ذخیره" }).boundingBox();
    expect(error.y + error.height, "the error is clear of the pinned button").toBeLessThanOrEqual(save.y);
    await inspect(family, "consent");
    await sheet(family).getByRole("radio", { name: "ولی یا قیم او هستم" }).check();
    await press(sheet(family), "ذخیره");
    await expect(sheet(family)).toBeHidden();
  });

  await test.step("new terms are a draft until approved, and she is asked at her next visit", async () => {
    await signIn(owner, demo.accounts.super_admin);
    await follow(owner, "شرایط و قراردادها");
    await owner.getByLabel("متن فارسی").fill("# بند تازه\n<b>متن ساده</b>");
    await press(owner, "انتشار نسخهٔ تازه");
    await expect(owner.getByRole("link", { name: "نسخهٔ ۲" })).toBeVisible();
    await inspect(owner, "admin-documents");

    await family.goto("/family");
    await inspect(family, "new-terms");
    await follow(family, "شرایط استفاده");
    await expect(family.getByText("<b>متن ساده</b>")).toBeVisible();
    await expect(family.getByText("پیش‌نویس است")).toBeVisible();
    await press(owner, "وکیل این نسخه را تأیید کرده است");
    await press(sheet(owner), "وکیل این نسخه را تأیید کرده است");
    await expect(owner.getByText("تأییدشده")).toBeVisible();
    await family.reload();
    await expect(family.getByText("پیش‌نویس است")).toHaveCount(0);
    await family.goto("/family");
    await press(family, "خواندم و می‌پذیرم");
    await expect(family.getByText("این متن‌ها عوض شده‌اند")).toHaveCount(0);
  });

  await test.step("she downloads her data, closes the account, thinks again, and closes it after all", async () => {
    await family.goto("/family/account");
    await follow(family, "اطلاعات من و بستن حساب");
    await expect(family.getByRole("link", { name: "شرایط استفاده، نسخهٔ ۲" })).toBeVisible();
    await inspect(family, "my-data");
    const [file] = await Promise.all([family.waitForEvent("download"), follow(family, "دریافت فایل اطلاعات")]);
    const data = JSON.parse(strFromU8(unzipSync(readFileSync(await file.path()))["data.json"]));
    expect(data.patients).toMatchObject([{ firstName: "بتول", consents: { care: { capacity: "guardian" } } }]);

    async function close() {
      await press(family, "بستن حساب و پاک کردن اطلاعات");
      await press(sheet(family), "بستن حساب و پاک کردن اطلاعات");
      await expect(family.getByRole("heading", { name: /برای همیشه پاک می‌شود/ })).toBeVisible();
    }
    await close();
    await inspect(family, "closing-account");
    await press(family, "پشیمان شدم، حسابم بماند");
    await close();
  });

  await test.step("a fortnight later support finds a row with no name, and her number starts afresh", async () => {
    await find(owner, PHONE);
    await expect(owner.getByText(/^بستن حساب، از/)).toBeVisible();
    await sandbox.advance(FORTNIGHT + 1);
    await owner.reload();
    await expect(owner.getByText(/^پاک‌شده در/)).toBeVisible();
    await inspect(owner, "admin-erased-person");
    expect(
      await column(
        "select id from users where last_name = 'رفتنی' union select id from patients where last_name = 'رفتنی'",
      ),
    ).toEqual([]);

    await family.reload();
    await enterPhoneAndCode(family, PHONE);
    await expect(family).toHaveURL(/\/welcome/);
  });
});
