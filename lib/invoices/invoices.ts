import { and, asc, desc, eq, gte, lt, type SQL } from "drizzle-orm";
import type * as z from "zod";
import { bookings, invoices, nurseProfiles } from "@/db/schema";
import { changeNurse } from "@/lib/identity/nurse-profile";
import { recordByHand } from "@/lib/moadian/outcomes";
import { IS_UNREPORTED, needsFinance } from "@/lib/moadian/progress";
import { audit } from "@/lib/platform/audit";
import { type Backlog, backlogAmong } from "@/lib/platform/backlog";
import { type Context, requireActor, type StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";
import { transact } from "@/lib/platform/transaction";
import type { moadianInput, obligationInput } from "./inputs";

export const INVOICE_VIEWS = ["unreported", "refused", "all"] as const;

/** A family reads the documents of its own bookings, a centre those that it issued, and finance all. */
function readable(ctx: Context): SQL | undefined {
  requireActor(ctx, "family", "partner", "staff");
  const { actor } = ctx;
  if (actor.kind === "family") return eq(bookings.customerId, actor.customerId);
  if (actor.kind === "partner") return eq(invoices.partnerCenterId, actor.partnerCenterId);
  requirePermission(ctx, "manage_invoices");
}

function selectInvoices(ctx: Context, which: SQL | undefined) {
  return ctx.db
    .select({ invoice: invoices, bookingCode: bookings.code })
    .from(invoices)
    .innerJoin(bookings, eq(bookings.id, invoices.bookingId))
    .where(and(readable(ctx), which));
}

/** With the number of the invoice that a credit note amends. */
export async function invoiceDocument(ctx: Context, code: string) {
  const { invoice, ...booking } = found(await selectInvoices(ctx, eq(invoices.code, code)));
  const original = found(
    await selectInvoices(ctx, and(eq(invoices.bookingId, invoice.bookingId), eq(invoices.kind, "invoice"))),
  );
  return {
    ...invoice,
    ...booking,
    amendedNumber: invoice.kind === "credit_note" ? original.invoice.invoiceNumber : null,
  };
}

export async function invoicesOfBooking(ctx: Context, bookingCode: string) {
  const rows = await selectInvoices(ctx, eq(bookings.code, bookingCode)).orderBy(asc(invoices.id));
  return rows.map(({ invoice: { code, kind, invoiceNumber } }) => ({ code, kind, invoiceNumber }));
}

/** Those that Moadian has yet to accept, or has refused, oldest first; or all, newest first. */
export async function listInvoices(ctx: Context, view: (typeof INVOICE_VIEWS)[number], page: number) {
  requireActor(ctx, "partner", "staff");
  const rows = selectInvoices(
    ctx,
    { unreported: IS_UNREPORTED, refused: needsFinance(ctx.now), all: undefined }[view],
  ).orderBy((view === "all" ? desc : asc)(invoices.id));
  return mapPage(await pageOf(rows, page), ({ invoice, bookingCode }) => ({ ...invoice, bookingCode }));
}

/** The documents issued from `from` to just before `until` that need reporting, and that Moadian has not accepted. */
export async function countUnreported(ctx: Context, { from, until }: { from: Date; until: Date }): Promise<number> {
  if (ctx.actor.kind !== "system") requirePermission(ctx, "manage_invoices");
  return ctx.db.$count(invoices, and(IS_UNREPORTED, gte(invoices.issuedAt, from), lt(invoices.issuedAt, until)));
}

export async function refusedBacklog(ctx: StaffContext, upTo?: number): Promise<Backlog> {
  requirePermission(ctx, "manage_invoices");
  const waiting = ctx.db.select({ since: invoices.issuedAt }).from(invoices).where(needsFinance(ctx.now));
  return backlogAmong(ctx, waiting, upTo);
}

/** For a document that was sent to Moadian outside the product. */
export async function recordMoadian(ctx: StaffContext, { code, status, reference }: z.output<typeof moadianInput>) {
  requirePermission(ctx, "manage_invoices");
  await transact(ctx, (tx) => recordByHand(tx, code, { moadianStatus: status, moadianReferenceNumber: reference }));
}

export async function setMoadianObligation(ctx: StaffContext, { code, isObliged }: z.output<typeof obligationInput>) {
  requirePermission(ctx, "manage_invoices");
  await transact(ctx, async (tx) => {
    const nurse = found(await tx.db.select().from(nurseProfiles).where(eq(nurseProfiles.code, code)));
    await changeNurse(tx, nurse.id, { hasMoadianObligation: isObliged });
    await audit(tx, nurseProfiles, nurse.id, "changed", {
      hasMoadianObligation: { from: nurse.hasMoadianObligation, to: isObliged },
    });
  });
}
