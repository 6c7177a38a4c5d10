import { sql } from "drizzle-orm";
import { only } from "@/db/client";
import { invoiceCounters, invoices } from "@/db/schema";
import { tehranDay, toJalali } from "@/lib/iran";
import { vatOn } from "@/lib/money";
import { audit } from "@/lib/platform/audit";
import { readSettings } from "@/lib/platform/settings";
import type { Tx } from "@/lib/platform/transaction";

async function nextSerial(tx: Tx, series: { partnerCenterId: number | null; jalaliYear: number }): Promise<number> {
  const counter = await tx.db
    .insert(invoiceCounters)
    .values({ ...series, lastSerial: 1 })
    .onConflictDoUpdate({
      target: [invoiceCounters.partnerCenterId, invoiceCounters.jalaliYear],
      set: { lastSerial: sql`${invoiceCounters.lastSerial} + 1` },
    })
    .returning();
  return only(counter).lastSerial;
}

/**
 * Issues the commission invoice of a booking, in the name of its merchant of record (null for the platform).
 * Call it last: the counter's row stays locked until the commit.
 */
export async function issueInvoice(
  tx: Tx,
  booking: { id: number; grossPriceIrr: bigint; balinyaarCommissionIrr: bigint },
  partnerCenterId: number | null,
): Promise<void> {
  const { vat_rate: rateBp, vat_included_in_commission: included } = await readSettings(tx);
  const series = { partnerCenterId, jalaliYear: toJalali(tehranDay(tx.now)).year };
  const serial = await nextSerial(tx, series);
  const invoiceNumber = `${series.jalaliYear}-${partnerCenterId ?? 0}-${String(serial).padStart(6, "0")}`;

  const invoice = await tx.db
    .insert(invoices)
    .values({
      kind: "invoice",
      bookingId: booking.id,
      invoiceNumber,
      issuingEntityType: partnerCenterId ? "partner_center" : "platform",
      ...series,
      serial,
      grossIrr: booking.grossPriceIrr,
      platformCommissionIrr: booking.balinyaarCommissionIrr,
      vatRate: rateBp,
      vatIrr: vatOn({ commissionIrr: booking.balinyaarCommissionIrr, rateBp, included }),
      issuedAt: tx.now,
    })
    .returning({ id: invoices.id });
  await audit(tx, invoices, only(invoice).id, "issued", { invoiceNumber });
}
