import { createStaff } from "@/lib/identity/staff";
import { imposePenalty } from "@/lib/payouts/clawbacks";
import { markPaid } from "@/lib/payouts/mark-paid";
import { aForm } from "@/test/refunds";
import { aStaff, newPhone, payable } from "@/test/scenes";
import { expect, inspect, test } from "./support/fixtures";
import { createInstallation } from "./support/installation";
import { fact, press } from "./support/steps";

let site;
test.beforeAll(async () => {
  site = await createInstallation();
  await site.servers(1);
});
test.afterAll(() => site.close());

test("finance marks pay that the bank sent in full, while a colleague marks part of it", async ({ device }) => {
  const { nurse, visits, code } = await payable(site);
  const colleague = await aStaff(site, "finance");
  await imposePenalty(colleague, { ...aForm(), bookingCode: code, amountIrr: 1_000_000n, reason: "دیر آمد" });
  const person = { phone: newPhone(), email: "finance@balinyaar.example", firstName: "نگار", lastName: "نمونه" };
  await createStaff(site.system, { ...person, role: "finance" });
  const desk = await site.browserOf(device, "phone", person.phone);
  const [chips, total] = [desk.locator("input[name=items]"), fact(desk, "پرداخت‌شده ثبت می‌شود")];

  await desk.goto(`/admin/payouts/paid/${nurse.code}`);
  for (const index of [0, 1]) await chips.nth(index).check();
  await expect(total).toContainText("۲٬۹۶۰٬۰۰۰");
  await desk.getByLabel("بانک همهٔ دستمزد را پرداخته").check();
  await desk.locator("[name=reference]").fill("G-99");
  await expect(total).toContainText("۳٬۰۶۰٬۰۰۰");
  await inspect(desk, "admin-mark-paid-in-full");

  const first = { code: nurse.code, paidBy: "bank", reference: "G-77", items: [visits[0].code], isPaidInFull: true };
  await markPaid(colleague, { ...aForm(), ...first });
  await press(desk, "ثبت به‌عنوان پرداخت‌شده");
  await expect(chips).toHaveCount(1);
  await expect(total).toContainText("۱٬۵۳۰٬۰۰۰");
  await press(desk, "ثبت به‌عنوان پرداخت‌شده");
  await expect(desk).toHaveURL(/payouts$/);
  expect(await site.column("select net_amount_irr::int from nurse_payouts")).toEqual([15_300_000, 15_300_000]);
  expect(await site.problems()).toEqual([]);
});
