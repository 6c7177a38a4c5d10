import { and, asc, eq, inArray, isNull, lte, not, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { only } from "@/db/client";
import {
  bookingRequests,
  bookingSessions,
  erasures,
  incidents,
  moadianSubmissions,
  outages,
  patientCareRecords,
  paymentGateways,
  paymentTransactions,
  payoutTransfers,
  phoneChanges,
  recurringBookingSchedules,
  refunds,
  smsMessages,
  storedFiles,
  verificationSteps,
  visitCovers,
  visitMoves,
} from "@/db/schema";
import { expireRequest } from "@/lib/booking/expire-request";
import { remindNurse } from "@/lib/booking/time-to-answer";
import { checkDoses } from "@/lib/care-record/dose-watch";
import { alarmForReading } from "@/lib/care-record/readings";
import { lapseMove } from "@/lib/changes/moves";
import { lookAtCover } from "@/lib/changes/seek-cover";
import { deleteUnusedFile } from "@/lib/files/stored-files";
import { escalateIncident, reportOverdueIncident } from "@/lib/incidents/escalate";
import { advanceSubmission } from "@/lib/moadian/advance";
import { byUrgency, deliverSms, expireSms, maySendSms } from "@/lib/notifications/deliver-sms";
import { checkDelivery } from "@/lib/notifications/sms-reports";
import { tendSchedule } from "@/lib/ongoing/tend";
import { isNetworkDown, prolongOutage } from "@/lib/outages/network";
import { endPaymentWindow } from "@/lib/payments/end-payment-window";
import { settlePayment } from "@/lib/payments/settle-payment";
import { advanceTransfer } from "@/lib/payouts/advance-transfer";
import { type Backlog, backlogBy } from "@/lib/platform/backlog";
import type { SystemContext } from "@/lib/platform/context";
import { awaitsPhones, IS_HELD } from "@/lib/platform/outages";
import type { TimerName } from "@/lib/platform/runtime";
import { eraseWhenDue } from "@/lib/privacy/erase";
import { renewGatewayToken } from "@/lib/refunds/gateway-token";
import { isUncontested, markMissed } from "@/lib/refunds/missed-visit";
import { advanceRefund } from "@/lib/refunds/send-refund";
import { cancelIfStillUnstaffed, mayBeCancelled } from "@/lib/safety/coming-visits";
import { expireCredential, warnOfExpiry } from "@/lib/safety/expiry";
import { finishPhoneChange } from "@/lib/verification/change-phone";
import { runVendorCheck } from "@/lib/verification/vendor-checks";
import { closeDisputeWindow } from "@/lib/visits/close-dispute-window";
import { reportForgottenCheckOut, reportLateNurse, reportSilentFamily, reportStillLate } from "@/lib/visits/overdue";
import { textDoorCode } from "@/lib/visits/text-door-code";
import { PROVIDER_CODES } from "@/lib/vocabulary/money";
import type { Lane } from "@/lib/vocabulary/operations";

/** A deadline is a column. `handle` acts on one row, and is safe to call early, late or twice. */
type Timer = {
  id: PgColumn;
  deadline: PgColumn;
  /** Its lane, or for a row that belongs to a gateway, an expression for that gateway's provider. */
  lane: Lane | SQL;
  waiting?: SQL;
  /** Lower goes first, before the order of deadlines. */
  rank?: SQL;
  runsWhileHeld?: true;
  /** An alarm that a check-in or check-out still on a phone would make false. */
  waitsForPhones?: true;
  handle: (ctx: SystemContext, id: number) => Promise<void>;
};

// Spelled out, because Drizzle drops the table's name in a one-table query and a subquery would then read its own.
const providerOf = (gatewayId: string) =>
  sql.raw(`(select g.provider_code from payment_gateways g where g.id = ${gatewayId})`);
const isNoBookingWaiting = sql.raw(`(select r.status <> 'accepted_awaiting_payment' from booking_requests r
  where r.id = payment_transactions.booking_request_id)`);

const ofVisit = (deadline: PgColumn, handle: Timer["handle"], waiting?: SQL): Timer => ({
  id: bookingSessions.id,
  lane: "clock",
  deadline,
  handle,
  waiting,
});

/** In each lane's order: emergencies first, lost time is given back before anything is judged, and an unstaffed visit is not called late. */
export const TIMERS: Record<TimerName, Timer> = {
  "reading-alarm": {
    id: patientCareRecords.id,
    lane: "clock",
    deadline: patientCareRecords.alarmAt,
    runsWhileHeld: true,
    handle: alarmForReading,
  },
  "incident-escalation": {
    id: incidents.id,
    lane: "clock",
    deadline: incidents.escalateAt,
    runsWhileHeld: true,
    handle: escalateIncident,
  },
  outage: {
    id: outages.id,
    lane: "clock",
    deadline: outages.givenBackUntil,
    waiting: isNetworkDown,
    handle: prolongOutage,
  },
  "response-deadline": {
    id: bookingRequests.id,
    lane: "clock",
    deadline: bookingRequests.nurseResponseDeadlineAt,
    waiting: eq(bookingRequests.status, "pending_nurse_response"),
    handle: expireRequest,
  },
  "response-reminder": {
    id: bookingRequests.id,
    lane: "clock",
    deadline: bookingRequests.remindAt,
    handle: remindNurse,
  },
  "payment-window": {
    id: bookingRequests.id,
    lane: "clock",
    deadline: bookingRequests.holdEndsAt,
    waiting: eq(bookingRequests.status, "accepted_awaiting_payment"),
    handle: endPaymentWindow,
  },
  "dispute-window": ofVisit(
    bookingSessions.payoutEligibleAt,
    closeDisputeWindow,
    isNull(bookingSessions.disputeWindowClosedAt),
  ),
  "credential-expiry": {
    id: verificationSteps.id,
    lane: "clock",
    deadline: verificationSteps.expiresAt,
    handle: expireCredential,
  },
  "credential-warning": {
    id: verificationSteps.id,
    lane: "clock",
    deadline: verificationSteps.warnAt,
    handle: warnOfExpiry,
  },
  "ongoing-care": {
    id: recurringBookingSchedules.id,
    lane: "clock",
    deadline: recurringBookingSchedules.tendAt,
    handle: tendSchedule,
  },
  "move-answer": {
    id: visitMoves.id,
    lane: "clock",
    deadline: visitMoves.answerBy,
    waiting: eq(visitMoves.status, "proposed"),
    handle: lapseMove,
  },
  cover: { id: visitCovers.id, lane: "clock", deadline: visitCovers.lookAt, waitsForPhones: true, handle: lookAtCover },
  "unstaffed-visit": ofVisit(bookingSessions.cancelAt, cancelIfStillUnstaffed, mayBeCancelled),
  "nurse-late": { ...ofVisit(bookingSessions.lateAt, reportLateNurse), waitsForPhones: true },
  "nurse-still-late": { ...ofVisit(bookingSessions.stillLateAt, reportStillLate), waitsForPhones: true },
  "visit-missed": ofVisit(bookingSessions.missAt, markMissed, isUncontested),
  "check-out-due": { ...ofVisit(bookingSessions.checkOutDueAt, reportForgottenCheckOut), waitsForPhones: true },
  "dose-check": ofVisit(bookingSessions.doseCheckAt, checkDoses),
  "family-word": ofVisit(bookingSessions.familyWordDueAt, reportSilentFamily),
  "door-code": ofVisit(bookingSessions.doorCodeDueAt, textDoorCode),
  "incident-overdue": { id: incidents.id, lane: "clock", deadline: incidents.overdueAt, handle: reportOverdueIncident },
  "phone-change": { id: phoneChanges.id, lane: "clock", deadline: phoneChanges.appliesAt, handle: finishPhoneChange },
  erasure: { id: erasures.id, lane: "clock", deadline: erasures.checkAt, handle: eraseWhenDue },
  "sms-expiry": {
    id: smsMessages.id,
    lane: "clock",
    deadline: smsMessages.expiresAt,
    waiting: eq(smsMessages.status, "queued"),
    handle: expireSms,
  },

  "payment-check": {
    id: paymentTransactions.id,
    lane: providerOf("payment_transactions.gateway_id"),
    deadline: paymentTransactions.nextCheckAt,
    rank: isNoBookingWaiting,
    handle: settlePayment,
  },
  "gateway-token": {
    id: paymentGateways.id,
    lane: providerOf("payment_gateways.id"),
    deadline: paymentGateways.tokenRenewsAt,
    handle: renewGatewayToken,
  },
  "refund-check": {
    id: refunds.id,
    lane: providerOf("(select p.gateway_id from payment_transactions p where p.id = refunds.payment_transaction_id)"),
    deadline: refunds.nextCheckAt,
    handle: advanceRefund,
  },
  "transfer-check": {
    id: payoutTransfers.id,
    lane: "jibit-transfers",
    deadline: payoutTransfers.nextCheckAt,
    // Pay that has yet to arrive, before the watch on what is over.
    rank: inArray(payoutTransfers.status, ["transferred", "failed", "returned"]),
    handle: advanceTransfer,
  },
  "vendor-check": {
    id: verificationSteps.id,
    lane: "jibit-identity",
    deadline: verificationSteps.nextCheckAt,
    handle: runVendorCheck,
  },
  "moadian-step": {
    id: moadianSubmissions.id,
    lane: "moadian",
    deadline: moadianSubmissions.nextStepAt,
    // Serials leave in rising order, and new invoices go before an old month's, which have none yet.
    rank: sql`${moadianSubmissions.serial}`,
    handle: advanceSubmission,
  },
  "unused-file": { id: storedFiles.id, lane: "storage", deadline: storedFiles.deleteAt, handle: deleteUnusedFile },
  "sms-delivery": {
    id: smsMessages.id,
    lane: "kavenegar",
    deadline: smsMessages.nextAttemptAt,
    waiting: maySendSms,
    rank: byUrgency,
    runsWhileHeld: true,
    handle: deliverSms,
  },
  "sms-report": { id: smsMessages.id, lane: "sms-reports", deadline: smsMessages.reportDueAt, handle: checkDelivery },
};

export const TIMER_NAMES = Object.keys(TIMERS) as TimerName[];

const isByGateway = (timer: Timer) => typeof timer.lane !== "string";

export const timersOf = (lane: Lane) =>
  TIMER_NAMES.filter((name) =>
    isByGateway(TIMERS[name]) ? PROVIDER_CODES.some((code) => code === lane) : TIMERS[name].lane === lane,
  );

export async function laneOf(ctx: SystemContext, name: TimerName, rowId: number): Promise<Lane> {
  const { id, lane } = TIMERS[name];
  if (typeof lane === "string") return lane;
  return only(
    await ctx.db
      .select({ lane: sql<Lane>`${lane}` })
      .from(id.table)
      .where(eq(id, rowId)),
  ).lane;
}

const isDue = ({ deadline, waiting, runsWhileHeld, waitsForPhones }: Timer, now: Date) =>
  and(
    lte(deadline, now),
    waiting,
    runsWhileHeld ? undefined : not(IS_HELD),
    waitsForPhones && not(awaitsPhones(deadline, now)),
  );

/** The rows whose deadline has come, most pressing first: all of them, those of one lane, or one row if it is among them. */
export async function findDue(
  ctx: SystemContext,
  name: TimerName,
  among: { lane?: Lane; id?: number } = {},
): Promise<number[]> {
  const timer = TIMERS[name];
  const { id, deadline, lane, rank } = timer;
  const rows = await ctx.db
    .select({ id })
    .from(id.table)
    .where(
      and(
        isDue(timer, ctx.now),
        among.lane && isByGateway(timer) ? sql`${lane} = ${among.lane}` : undefined,
        among.id === undefined ? undefined : eq(id, among.id),
      ),
    )
    .orderBy(...(rank ? [rank] : []), asc(deadline), asc(id));
  return rows.map((row) => Number(row.id));
}

/** The rows that are past their deadline, and the earliest of those deadlines. */
export async function overdue(ctx: SystemContext, name: TimerName): Promise<Backlog> {
  const { id, deadline } = TIMERS[name];
  return only(await ctx.db.select(backlogBy(deadline)).from(id.table).where(isDue(TIMERS[name], ctx.now)));
}
