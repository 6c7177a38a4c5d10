import { addHours } from "date-fns";
import type { StatusOf } from "@/db/lifecycles";
import type { AlertType } from "@/lib/support/alert-types";
import { surveyCare } from "./view-care";
import { type Booked, surveyChanges } from "./view-changes";
import type { World } from "./world";

export type Request = Booked & {
  code: string;
  status: StatusOf<"booking_requests">;
  kind: "visits" | "extra time" | "period";
  /** It awaits its nurse, or has to be paid within the hour. */
  isPressing: boolean;
  payBy: Date | null;
  isVerifying: boolean;
  groupId: number | null;
};

export type Visit = Booked & {
  id: number;
  code: string;
  booking: string;
  status: StatusOf<"booking_sessions">;
  startsAt: Date;
  endsAt: Date;
  /** Its end, with the extra time that has been paid for. */
  staysUntil: Date;
  patient: string;
  isExtraTime: boolean;
  isCovered: boolean;
  wasMovedByFamily: boolean;
  priceIrr: bigint;
  windowEndsAt: Date | null;
  /** The open ones. */
  alerts: AlertType[];
};

/** `handle` is what the provider's panel knows the payment by. */
export type Payment = Booked & { payment: string; handle: string; isInstallment: boolean; amountIrr: bigint };

export type Refund = Payment & {
  code: string;
  status: StatusOf<"refunds">;
  failureCode: string | null;
  isLeftToFinance: boolean;
};

export type Transfer = {
  code: string;
  status: StatusOf<"payout_transfers">;
  providerCode: string;
  sentAt: Date | null;
  nurseId: number;
  batch: string;
  isSentByBank: boolean;
  fileNo: number | null;
};

export type Row = { code: string; gatewayId: number; reference: string; amountIrr: bigint; status: string };

type Standing = {
  nurseId: number;
  isVerified: boolean;
  isLeaving: boolean;
  isSuspended: boolean;
  arePayoutsHeld: boolean;
};

/** A visit that is over is in view one round in this many, until this many newer ones have been booked. */
const PAST = { oneRoundIn: 16, visits: 320 };

export type View = Awaited<ReturnType<typeof survey>>;

/** The records that somebody could act on. Only live ones are read, so that a late round costs what an early one did. */
export async function survey(world: World, round: number) {
  const { sql, clock } = world;
  const booked = sql`b.booking_request_id::int as request_id, b.nurse_id::int, b.customer_id::int`;
  const paid = sql`p.code as payment, p.gateway_transaction_id as handle, p.is_installment`;
  const [requests, visits, refunds, unreturned, disputes, alerts, failedPayouts, transfers, debts, rows, nurses] =
    await Promise.all([
      sql<Request[]>`
        select code, status, group_id::int, payment_deadline_at as pay_by, id::int as request_id, nurse_id::int, customer_id::int, exists (
          select from payment_transactions where booking_request_id = r.id and status = 'verifying') as is_verifying,
          case when follows_session_id is not null then 'extra time'
            when schedule_id is not null and submission_hash = '' then 'period' else 'visits' end as kind,
          coalesce(payment_deadline_at < ${addHours(clock.now, 1)}, true) as is_pressing
        from booking_requests r where status = 'pending_nurse_response' or status = 'accepted_awaiting_payment' order by id`,
      sql<Visit[]>`
        select s.id::int, s.code, b.code as booking, s.status, s.starts_at, s.ends_at, s.gross_price_irr as price_irr,
          s.payout_eligible_at as window_ends_at, b.booking_request_id::int as request_id, s.nurse_id::int, b.customer_id::int,
          coalesce(s.extra_until, s.ends_at) as stays_until, p.code as patient, s.follows_session_id is not null as is_extra_time,
          s.nurse_id <> b.nurse_id as is_covered, s.moved_with_minutes is not null as was_moved_by_family,
          array(select type from support_alerts where held_session_id = s.id and status = 'open') as alerts
        from booking_sessions s join bookings b on b.id = s.booking_id join patients p on p.id = b.patient_id
        where s.id = any(array(
          select id from booking_sessions where miss_at is not null or check_out_due_at is not null
          union all select id from booking_sessions where follows_session_id is not null and status = 'scheduled'
          union all select held_session_id from support_alerts where status = 'open'
          union all select booking_session_id from refund_lines where refund_id = any(array(
            select id from refunds where status not in ('succeeded', 'rejected')))
          union all select generate_series(
            (select max(id) from booking_sessions) - ${round % PAST.oneRoundIn}::int,
            (select max(id) from booking_sessions) - ${PAST.visits}::int, -${PAST.oneRoundIn}::int)))
        order by s.id`,
      sql<Refund[]>`
        select r.code, r.status, r.amount as amount_irr, r.failure_code, ${booked}, ${paid},
          r.status <> 'requested' and r.next_check_at is null as is_left_to_finance
        from refunds r join bookings b on b.id = r.booking_id join payment_transactions p on p.id = r.payment_transaction_id
        where r.status not in ('succeeded', 'rejected') order by r.id`,
      sql<Payment[]>`
        select p.amount as amount_irr, ${paid}, r.id::int as request_id, r.nurse_id::int, r.customer_id::int
        from support_alerts a join payment_transactions p on p.id = a.entity_id join booking_requests r on r.id = p.booking_request_id
        where a.status = 'open' and a.type = 'payment_not_returned' order by p.id`,
      sql<(Booked & { code: string; visit: string; priceIrr: bigint })[]>`
        select d.code, s.code as visit, s.gross_price_irr as price_irr, ${booked}
        from visit_disputes d join bookings b on b.id = d.booking_id join booking_sessions s on s.id = d.booking_session_id
        where d.status = 'open' order by d.id`,
      sql<{ code: string; type: AlertType; visit: string | null; requestId: number }[]>`
        select a.code, a.type, s.code as visit, coalesce(b.booking_request_id, 0)::int as request_id
        from support_alerts a left join booking_sessions s on s.id = a.held_session_id left join bookings b on b.id = s.booking_id
        where a.status = 'open' order by a.id`,
      sql<{ code: string; nurseId: number }[]>`
        select p.code, p.nurse_id::int from support_alerts a join nurse_payouts p on p.id = a.entity_id
        where a.status = 'open' and a.type = 'payout_failed' order by p.id`,
      sql<Transfer[]>`
        select t.code, t.status, t.provider_code,  t.sent_at, t.bank_file_no as file_no, p.nurse_id::int,
          b.code as batch, b.is_sent_by_bank
        from payout_transfers t join nurse_payouts p on p.id = t.payout_id join nurse_payout_batches b on b.id = p.batch_id
        where t.next_check_at is not null and t.status <> 'transferred'
          or t.id = any(array(select entity_id from support_alerts where status = 'open' and type = 'payout_stalled'))
          or t.status = 'exported'
        order by t.id`,
      sql<{ code: string; nurseId: number }[]>`
        select code, nurse_id::int from nurse_clawbacks where status = 'pending' order by id`,
      sql<Row[]>`
        select code, gateway_id::int, reference, amount_irr, status from settlement_rows
        where status in ('extra', 'different') order by id`,
      sql<Standing[]>`
        select n.id::int as nurse_id, n.is_verified, not n.is_accepting_bookings as is_leaving,
          v.status = 'suspended' as is_suspended, n.are_payouts_held
        from nurse_profiles n join nurse_verifications v on v.nurse_id = n.id order by n.id`,
    ]);
  const live = {
    requests,
    visits,
    refunds,
    unreturned,
    disputes,
    alerts,
    failedPayouts,
    transfers,
    debts,
    rows,
    nurses,
  };
  return { ...live, ...(await surveyChanges(world)), ...(await surveyCare(world)), now: clock.now };
}
