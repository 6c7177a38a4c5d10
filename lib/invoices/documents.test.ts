import { expect } from "vitest";
import { changeSettings } from "@/lib/settings/settings";
import { approve, cancel } from "@/test/refunds";
import { aFamily, aNurse, aStaff, booked } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { invoicePdf, invoiceSheet, receiptPdf, receiptSheet } from "./documents";
import { moadianInput } from "./inputs";
import { invoicesOfBooking, listInvoices, recordMoadian } from "./invoices";

const linesOf = async (sheet) =>
  Object.fromEntries((await sheet).sections.flatMap(({ lines }) => lines.map(({ label, value }) => [label, value])));

test("a credit note keeps its invoice's names and VAT rate, whatever has changed since", async ({ world }) => {
  const { family, code, visits } = await booked(world);
  const owner = await aStaff(world, "super_admin");
  await changeSettings(owner, { vat_rate: 1200 });
  await world.sql`update users set first_name = 'دیگری'`;
  await cancel(family.ctx, code, [visits[1]]);
  await approve(world, owner);

  const [invoice, note] = await invoicesOfBooking(family.ctx, code);
  expect(await linesOf(invoiceSheet(family.ctx, invoice.code))).toMatchObject({
    شماره: "1405-0-000001",
    "مبلغ پرداخت‌شده": "۳۶٬۰۰۰٬۰۰۰ ریال",
  });
  expect(await linesOf(invoiceSheet(owner, note.code))).toMatchObject({
    شماره: "1405-0-000002",
    "اصلاح صورت‌حساب شمارهٔ": "1405-0-000001",
    پرداخت‌کننده: "سارا رضایی",
    "کارمزد برگشتی": "۲٬۷۰۰٬۰۰۰ ریال",
    "مالیات بر ارزش افزوده، ۱۰ درصد": "۲۷۰٬۰۰۰ ریال",
  });
  for (const pdf of [await invoicePdf(family.ctx, note.code), await receiptPdf(family.ctx, code)]) {
    expect(pdf.toString("latin1")).toMatch(/^%PDF-.*Vazirmatn.*%%EOF/s);
  }
});

test("a document is for its own family and for finance", async ({ world }) => {
  const { family, nurse, code } = await booked(world);
  const [invoice] = await invoicesOfBooking(family.ctx, code);
  const stranger = (await aFamily(world)).ctx;
  await refusedAs(invoiceSheet(stranger, invoice.code), "not_found");
  await refusedAs(receiptSheet(stranger, code), "not_found");
  for (const other of [nurse.ctx, await aStaff(world, "support")])
    await refusedAs(invoiceSheet(other, invoice.code), "forbidden");
});

test("a centre that is merchant of record takes the payment and issues the invoice, in a series of its own", async ({
  world,
}) => {
  const nurse = await aNurse(world);
  await world.sql.unsafe(`
    insert into partner_centers (code, name, legal_entity_type, moh_establishment_permit_no, admin_user_id, is_merchant_of_record,
      settlement_iban, created_at, updated_at) select 'C-A', 'مرکز مهر', 'company', '4471', id, true, phone, now(), now() from users limit 1;
    update nurse_profiles set partner_center_id = 1;
    update payment_gateways set partner_center_id = 1`);
  const { family, code } = await booked(world, { nurse });
  const [invoice] = await invoicesOfBooking(family.ctx, code);
  expect(await linesOf(invoiceSheet(family.ctx, invoice.code))).toMatchObject({
    شماره: "1405-1-000001",
    صادرکننده: "مرکز مهر",
    "شمارهٔ پروانهٔ تأسیس": "4471",
  });
});

test("finance records what Moadian said, and the invoice then carries its tax id", async ({ world }) => {
  await booked(world);
  const finance = await aStaff(world, "finance");
  const [{ code }] = (await listInvoices(finance, "unreported", 1)).items;
  expect(moadianInput.safeParse({ code, status: "accepted", reference: "123" }).error.issues[0].message).toBe("tax_id");
  await recordMoadian(finance, moadianInput.parse({ code, status: "accepted", reference: "a1b2c3 ۰۴E1F ۰۰۰۰۰۰۰۰۰۱۷" }));
  expect((await listInvoices(finance, "unreported", 1)).items).toEqual([]);
  expect(Object.values(await linesOf(invoiceSheet(finance, code)))).toContain("A1B2C304E1F00000000017");
});
