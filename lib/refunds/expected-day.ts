import { and, inArray } from "drizzle-orm";
import { bookings, paymentTransactions } from "@/db/schema";
import { laterDay } from "@/lib/booking/patterns";
import { addBankingDays } from "@/lib/calendar/holidays";
import { tehranDay } from "@/lib/iran";
import type { Context } from "@/lib/platform/context";
import { readSettings } from "@/lib/settings/settings";

/** The day by which money can be expected back, if it is asked for on `askedOn` or, with null, is approved already. */
export async function refundExpectedBy(ctx: Context, askedOn: string | null, isInstalments: boolean): Promise<string> {
  const settings = await readSettings(ctx);
  const today = tehranDay(ctx.now);
  const reviewedBy = askedOn ? await addBankingDays(ctx, askedOn, settings.refund_review_days) : today;
  return addBankingDays(ctx, laterDay(reviewedBy, today), isInstalments ? settings.bnpl_refund_business_days : 1);
}

/** The same for a refund of any of these bookings that is asked for now. */
export async function newRefundExpectedBy(ctx: Context, bookingCodes: string[]): Promise<string> {
  const { bookingId, isInstallment } = paymentTransactions;
  const theirs = ctx.db.select({ id: bookings.id }).from(bookings).where(inArray(bookings.code, bookingCodes));
  const inInstalments = await ctx.db.$count(paymentTransactions, and(inArray(bookingId, theirs), isInstallment));
  return refundExpectedBy(ctx, tehranDay(ctx.now), inInstalments > 0);
}
