import { max } from "date-fns";
import { and, asc, eq, sql } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingRequests, bookings, invoices, moadianSubmissions } from "@/db/schema";
import { sumOf } from "@/lib/money";
import type { Context } from "@/lib/platform/context";

// Moadian knows no credit notes. Each one is a new version of its booking's invoice, stating the fee that is left.

/** Moadian takes no line of zero rials, so a document without a commission is never reported. */
export const NEEDS_REPORTING = sql`${invoices.platformCommissionIrr} > 0`;

export type Version = Awaited<ReturnType<typeof versionOf>>;

/** A document's place among those of its booking. */
export async function versionOf(ctx: Context, invoiceId: number) {
  const { id, bookingId, issuedAt, vatRate, isVatIncluded, platformCommissionIrr, moadianStatus } = invoices;
  const { chainId, ...document } = only(
    await ctx.db
      .select({
        chainId: bookingId,
        vatRate,
        isVatIncluded,
        bookingCode: bookings.code,
        requestedAt: bookingRequests.createdAt,
      })
      .from(invoices)
      .innerJoin(bookings, eq(bookings.id, bookingId))
      .innerJoin(bookingRequests, eq(bookingRequests.id, bookings.bookingRequestId))
      .where(eq(id, invoiceId)),
  );
  const chain = await ctx.db
    .select({
      id,
      kind: invoices.kind,
      issuedAt,
      platformCommissionIrr,
      moadianStatus,
      taxId: invoices.moadianReferenceNumber,
      serviceId: moadianSubmissions.serviceId,
    })
    .from(invoices)
    .leftJoin(moadianSubmissions, and(eq(moadianSubmissions.invoiceId, id), eq(moadianSubmissions.status, "accepted")))
    .where(and(eq(bookingId, chainId), NEEDS_REPORTING))
    .orderBy(asc(id));
  const place = chain.findIndex((one) => one.id === invoiceId);
  const [upToIt, later] = [chain.slice(0, place + 1), chain.slice(place + 1)];
  return {
    ...document,
    // Of two refunds that race, the one that began first may be issued second, and Moadian refuses a date that goes back.
    issuedAt: max(upToIt.map((one) => one.issuedAt)),
    feeLeftIrr: sumOf(upToIt, (one) =>
      one.kind === "invoice" ? one.platformCommissionIrr : -one.platformCommissionIrr,
    ),
    previous: upToIt.at(-2),
    nextId: later[0]?.id,
    isOvertaken: later.some((one) => one.moadianStatus === "sent" || one.moadianStatus === "accepted"),
  };
}

export const isItsTurn = ({ previous }: Version) => !previous || previous.moadianStatus === "accepted";
