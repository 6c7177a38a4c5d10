import { asc, eq, inArray } from "drizzle-orm";
import { bookingRequests, paymentTransactions as payments } from "@/db/schema";
import { needsFamilyAccount } from "@/lib/payments/payer-account";
import type { Context } from "@/lib/platform/context";
import { idsOf, type Subject } from "./subject";

/** The pages on which a family has yet to give an IBAN. Until it does, the money stays owed and the erasure waits. */
export async function pagesAwaitingIban(ctx: Context, subject: Subject): Promise<string[]> {
  if (subject.nurseId) return [];
  const paid = await ctx.db
    .select({ payment: payments, request: bookingRequests.code })
    .from(payments)
    .innerJoin(bookingRequests, eq(bookingRequests.id, payments.bookingRequestId))
    .where(inArray(payments.bookingRequestId, idsOf(ctx, subject).requests))
    .orderBy(asc(payments.id));
  const pages: string[] = [];
  for (const { payment, request } of paid) {
    if (!(await needsFamilyAccount(ctx, payment))) continue;
    pages.push(payment.status === "returning" ? `/family/payments/${payment.code}` : `/family/bookings/${request}`);
  }
  return pages;
}
