import { eq, sql } from "drizzle-orm";
import { isAmong } from "@/db/records";
import {
  bookingSessions,
  cancellationEvents,
  nurseBankAccounts,
  nursePayoutBookingLinks,
  nurseProfiles,
  refundLines,
  refunds,
  strayTransfers,
  supportAlerts,
  visitDisputes,
} from "@/db/schema";
import type { Context } from "@/lib/platform/context";
import { LOST_PAY } from "@/lib/support/alert-types";
import { AWAITING_FAMILY, AWAITING_STAFF, isPayHeldBy } from "@/lib/support/visit-alerts";

// What a visit owes its nurse, and whether anything holds it. Batches, retries and her own page all ask here.
// Each column that is read needs a `changes_the_draft` trigger, or a draft would not show that it had changed.

export type HoldReason =
  | "nurse_suspended"
  | "stray_transfer"
  | "no_verified_account"
  | "disputed"
  | "under_review"
  | "visit_alert"
  | "refund_undecided";

/** Spelled out, because Drizzle drops the table's name in a one-table query and a subquery would then read its own. */
const visit = sql.identifier("booking_sessions");

const refundLinesOfVisit = sql`${refundLines} line join ${refunds} refund on refund.id = line.refund_id
  where line.booking_session_id = ${visit}.id`;

/** Unless it was made good, only 0.1.0 could leave such a visit owing anything, by rejecting its refund. Staff propose that again. */
const isHerFailure = sql`${visit}.status in ('missed', 'cancelled') and ${visit}.made_good_irr is null
  and (${visit}.let_down_at is not null or exists (
    select from ${cancellationEvents} e where e.id = ${visit}.cancellation_event_id and e.attributed_to = 'nurse'))
  and not exists (select from ${nursePayoutBookingLinks} paid where paid.booking_session_id = ${visit}.id)`;

export const holdReason = sql<HoldReason | null>`case
  when exists (select from ${nurseProfiles} n where n.id = ${visit}.nurse_id and n.are_payouts_held)
    then 'nurse_suspended'
  when exists (select from ${strayTransfers} s where s.nurse_id = ${visit}.nurse_id and s.resolved_at is null)
    then 'stray_transfer'
  when exists (select from ${visitDisputes} d 
    where d.booking_session_id in (${visit}.id, ${visit}.follows_session_id) and d.status = 'open') then 'disputed'
  when ${isPayHeldBy([...AWAITING_STAFF, ...LOST_PAY])} then 'under_review'
  when ${visit}.cancel_at is not null then 'under_review'
  when ${isHerFailure} then 'under_review'
  when ${isPayHeldBy(AWAITING_FAMILY)} then 'visit_alert'
  when exists (select from ${refundLinesOfVisit} and refund.status = 'requested')
    then 'refund_undecided'
  when ${visit}.booking_id in (select booking_id from ${supportAlerts} where type = 'lost_refund' and status = 'open')
    then 'refund_undecided'
  when not exists (select from ${nurseBankAccounts} b where b.nurse_id = ${visit}.nurse_id and b.is_primary and b.is_verified)
    then 'no_verified_account'
end`;

/** The visit's pay, less the nurse's leg of refunds approved so far, unless that was made good. */
export const owedIrr = sql`${visit}.visit_payout_amount + coalesce(${visit}.made_good_irr, 0) - (
  select coalesce(sum(line.nurse_payout_refunded_irr), 0) from ${refundLinesOfVisit}
  and refund.status not in ('requested', 'rejected'))`.mapWith(BigInt);

/** Past its dispute window, still owed something, and in no payout yet. Of some nurses, or of all. */
export function isDue(ctx: Context, nurseIds?: number[]) {
  // An array, so that what is owed is worked out for these alone and not for every visit ever paid.
  const unpaid = sql`array(
    select id from ${bookingSessions} s where payout_eligible_at <= ${ctx.now.toISOString()}
      ${nurseIds && sql`and ${isAmong(sql`nurse_id`, nurseIds)}`}
      and not exists (select from ${nursePayoutBookingLinks} where booking_session_id = s.id))`;
  return sql`${visit}.id = any(${unpaid}) and ${owedIrr} > 0`;
}

export const isPaidOut = async (ctx: Context, visit: { id: number }) =>
  (await ctx.db.$count(nursePayoutBookingLinks, eq(nursePayoutBookingLinks.bookingSessionId, visit.id))) > 0;
