import { and, asc, eq, isNull, lte, type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { only } from "@/db/client";
import {
  bookingRequests,
  bookingSessions,
  paymentTransactions,
  payoutTransfers,
  phoneChanges,
  refunds,
  smsMessages,
  storedFiles,
  verificationSteps,
} from "@/db/schema";
import { expireRequest } from "@/lib/booking/expire-request";
import { deleteUnusedFile } from "@/lib/files/stored-files";
import { deliverSms } from "@/lib/notifications/sms";
import { settlePayment } from "@/lib/payments/settle-payment";
import { advanceTransfer } from "@/lib/payouts/advance-transfer";
import { type Backlog, backlogBy } from "@/lib/platform/backlog";
import type { SystemContext } from "@/lib/platform/context";
import type { TimerName } from "@/lib/platform/runtime";
import { isUncontested, markMissed } from "@/lib/refunds/missed-visit";
import { advanceRefund } from "@/lib/refunds/send-refund";
import { cancelIfStillUnstaffed } from "@/lib/safety/coming-visits";
import { expireCredential, warnOfExpiry } from "@/lib/safety/expiry";
import { finishPhoneChange } from "@/lib/verification/change-phone";
import { runVendorCheck } from "@/lib/verification/vendor-checks";
import { closeDisputeWindow } from "@/lib/visits/close-dispute-window";
import { reportForgottenCheckOut, reportLateNurse, reportSilentFamily } from "@/lib/visits/overdue";

/** A deadline is a column. `handle` acts on one row, and is safe to call early, late or twice. */
type Timer = {
  id: PgColumn;
  deadline: PgColumn;
  waiting?: SQL;
  handle: (ctx: SystemContext, id: number) => Promise<void>;
};

/** In the order of a sweep: a payment is looked for before its request is given up on. */
export const TIMERS: Record<TimerName, Timer> = {
  "payment-check": { id: paymentTransactions.id, deadline: paymentTransactions.nextCheckAt, handle: settlePayment },
  "response-deadline": {
    id: bookingRequests.id,
    deadline: bookingRequests.nurseResponseDeadlineAt,
    waiting: eq(bookingRequests.status, "pending_nurse_response"),
    handle: expireRequest,
  },
  "payment-window": {
    id: bookingRequests.id,
    deadline: bookingRequests.holdEndsAt,
    waiting: eq(bookingRequests.status, "accepted_awaiting_payment"),
    handle: expireRequest,
  },
  "dispute-window": {
    id: bookingSessions.id,
    deadline: bookingSessions.payoutEligibleAt,
    waiting: isNull(bookingSessions.disputeWindowClosedAt),
    handle: closeDisputeWindow,
  },
  "refund-check": { id: refunds.id, deadline: refunds.nextCheckAt, handle: advanceRefund },
  "transfer-check": { id: payoutTransfers.id, deadline: payoutTransfers.nextCheckAt, handle: advanceTransfer },
  "vendor-check": { id: verificationSteps.id, deadline: verificationSteps.nextCheckAt, handle: runVendorCheck },
  "credential-expiry": { id: verificationSteps.id, deadline: verificationSteps.expiresAt, handle: expireCredential },
  "credential-warning": { id: verificationSteps.id, deadline: verificationSteps.warnAt, handle: warnOfExpiry },
  "unstaffed-visit": { id: bookingSessions.id, deadline: bookingSessions.cancelAt, handle: cancelIfStillUnstaffed },
  "nurse-late": { id: bookingSessions.id, deadline: bookingSessions.lateAt, handle: reportLateNurse },
  "visit-missed": {
    id: bookingSessions.id,
    deadline: bookingSessions.missAt,
    waiting: isUncontested,
    handle: markMissed,
  },
  "check-out-due": { id: bookingSessions.id, deadline: bookingSessions.checkOutDueAt, handle: reportForgottenCheckOut },
  "family-word": { id: bookingSessions.id, deadline: bookingSessions.familyWordDueAt, handle: reportSilentFamily },
  "phone-change": { id: phoneChanges.id, deadline: phoneChanges.appliesAt, handle: finishPhoneChange },
  "unused-file": { id: storedFiles.id, deadline: storedFiles.deleteAt, handle: deleteUnusedFile },
  "sms-delivery": { id: smsMessages.id, deadline: smsMessages.nextAttemptAt, handle: deliverSms },
};

export const TIMER_NAMES = Object.keys(TIMERS) as TimerName[];

const isDue = ({ deadline, waiting }: Timer, now: Date) => and(lte(deadline, now), waiting);

/** The rows whose deadline has come, longest overdue first; or just `onlyId`, if it is one of them. */
export async function findDue(ctx: SystemContext, name: TimerName, onlyId?: number): Promise<number[]> {
  const { id, deadline } = TIMERS[name];
  const rows = await ctx.db
    .select({ id })
    .from(id.table)
    .where(and(isDue(TIMERS[name], ctx.now), onlyId === undefined ? undefined : eq(id, onlyId)))
    .orderBy(asc(deadline));
  return rows.map((row) => Number(row.id));
}

/** The rows that are past their deadline, and the earliest of those deadlines. */
export async function overdue(ctx: SystemContext, name: TimerName): Promise<Backlog> {
  const { id, deadline } = TIMERS[name];
  return only(await ctx.db.select(backlogBy(deadline)).from(id.table).where(isDue(TIMERS[name], ctx.now)));
}

/** For a scheduler's wake-up, which may be stale: the deadline may since have moved, or been met. */
export async function handleIfDue(ctx: SystemContext, name: TimerName, id: number): Promise<boolean> {
  if ((await findDue(ctx, name, id)).length === 0) return false;
  await TIMERS[name].handle(ctx, id);
  return true;
}
