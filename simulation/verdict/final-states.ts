import type { Lifecycle, StatusOf } from "@/db/lifecycles";

/** Where each kind of record may end. Any other status at the end is stuck, and a long run has to reach all of these. */
export const FINAL_STATES = {
  booking_requests: [
    "converted",
    "rejected_by_nurse",
    "expired_no_response",
    "payment_deadline_expired",
    "cancelled_by_customer",
    "closed_by_platform",
  ],
  payment_transactions: ["succeeded", "failed", "released", "returned"],
  bnpl_transactions: ["settled", "failed", "reverted", "cancelled"],
  bookings: ["closed", "cancelled"],
  booking_sessions: ["completed", "missed", "cancelled"],
  visit_moves: ["accepted", "declined", "withdrawn", "lapsed"],
  visit_covers: ["approved", "unfilled", "withdrawn"],
  care_pauses: ["noted", "confirmed", "refused"],
  recurring_booking_schedules: ["ended"],
  visit_disputes: ["resolved"],
  refunds: ["succeeded", "rejected"],
  nurse_clawbacks: ["recovered", "written_off"],
  nurse_payout_batches: ["completed", "skipped"],
  nurse_payouts: ["paid"],
  payout_transfers: ["transferred", "failed", "returned"],
  settlement_rows: ["matched", "accepted", "dismissed", "reversed"],
  manual_entries: ["approved", "rejected"],
  incidents: ["closed"],
  moadian_submissions: ["accepted", "refused"],
  erasures: ["done", "called_off"],
} satisfies { [Table in Lifecycle]?: StatusOf<Table>[] };
