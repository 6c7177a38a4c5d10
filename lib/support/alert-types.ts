import type { Permission } from "@/lib/platform/permissions";

/** What alone can close an alert that would strand money or a visit if it were simply dismissed. */
type Closer = "payment" | "decision";

/** How urgent each kind of alert is, and whose queue it lands in. */
export const ALERTS = {
  location_mismatch: { severity: "medium", handledBy: "work_alerts" },
  short_visit: { severity: "medium", handledBy: "work_alerts" },
  late_check_out: { severity: "low", handledBy: "work_alerts" },
  far_check_out: { severity: "medium", handledBy: "work_alerts" },
  presence_denied: { severity: "high", handledBy: "work_alerts", closedBy: "decision" },
  family_silent: { severity: "medium", handledBy: "work_alerts", closedBy: "decision" },
  after_incident: { severity: "medium", handledBy: "work_alerts", closedBy: "decision" },
  visit_missed: { severity: "high", handledBy: "work_alerts" },
  check_out_forgotten: { severity: "medium", handledBy: "work_alerts", closedBy: "decision" },
  doubtful_evidence: { severity: "medium", handledBy: "work_alerts", closedBy: "decision" },
  correction_requested: { severity: "medium", handledBy: "work_alerts", closedBy: "decision" },
  nobody_home: { severity: "high", handledBy: "work_alerts", closedBy: "decision" },
  // Only 0.1.0 raised these. An emergency is now an incident.
  emergency: { severity: "high", handledBy: "work_alerts" },
  worrying_reading: { severity: "high", handledBy: "work_alerts" },
  nurse_cancelled: { severity: "medium", handledBy: "work_alerts" },
  cover_wanted: { severity: "medium", handledBy: "work_alerts" },
  cover_unanswered: { severity: "high", handledBy: "work_alerts" },
  two_nurses_came: { severity: "medium", handledBy: "work_alerts" },
  admission_reported: { severity: "medium", handledBy: "work_alerts" },
  death_reported: { severity: "high", handledBy: "work_alerts" },
  safety_concern: { severity: "high", handledBy: "work_alerts" },
  nurse_late: { severity: "high", handledBy: "work_alerts" },
  low_rating: { severity: "medium", handledBy: "work_alerts" },
  family_rated_low: { severity: "medium", handledBy: "work_alerts" },
  fraud_signal: { severity: "low", handledBy: "work_alerts" },
  sms_template_refused: { severity: "high", handledBy: "work_alerts" },
  sms_provider_failing: { severity: "high", handledBy: "work_alerts" },
  sms_failed: { severity: "medium", handledBy: "work_alerts" },
  server_was_down: { severity: "medium", handledBy: "work_alerts" },
  scheduler_silent: { severity: "high", handledBy: "work_alerts" },
  lost_visit: { severity: "medium", handledBy: "work_alerts", closedBy: "decision" },
  lost_payment: { severity: "high", handledBy: "work_money_alerts" },
  lost_refund: { severity: "high", handledBy: "work_money_alerts" },
  stray_transfer: { severity: "high", handledBy: "work_money_alerts", closedBy: "payment" },
  gateway_failing: { severity: "high", handledBy: "work_money_alerts" },
  payment_unconfirmed: { severity: "high", handledBy: "work_money_alerts" },
  gateway_token_refused: { severity: "high", handledBy: "work_money_alerts" },
  refund_wallet_short: { severity: "high", handledBy: "work_money_alerts" },
  account_recovery: { severity: "medium", handledBy: "work_alerts" },
  phone_change_stopped: { severity: "medium", handledBy: "work_alerts" },
  erasure_delayed: { severity: "medium", handledBy: "work_alerts" },
  books_mismatch: { severity: "high", handledBy: "work_money_alerts" },
  credential_expired: { severity: "high", handledBy: "work_alerts" },
  nurse_suspended: { severity: "high", handledBy: "work_alerts" },
  verification_lost: { severity: "high", handledBy: "work_alerts" },
  vendor_unanswered: { severity: "medium", handledBy: "verify_nurses" },
  photo_changed: { severity: "low", handledBy: "verify_nurses" },
  identity_reused: { severity: "high", handledBy: "verify_nurses" },
  payment_amount_mismatch: { severity: "high", handledBy: "work_money_alerts" },
  payment_outcome_unknown: { severity: "high", handledBy: "work_money_alerts" },
  payment_not_returned: { severity: "high", handledBy: "work_money_alerts", closedBy: "payment" },
  refund_stuck: { severity: "high", handledBy: "work_money_alerts", closedBy: "payment" },
  made_visit_refunded: { severity: "medium", handledBy: "work_money_alerts" },
  pay_refunded: { severity: "medium", handledBy: "work_money_alerts" },
  settlement_overdue: { severity: "medium", handledBy: "work_money_alerts" },
  payout_failed: { severity: "high", handledBy: "work_money_alerts", closedBy: "payment" },
  payout_stalled: { severity: "high", handledBy: "work_money_alerts" },
  payout_wallet_short: { severity: "high", handledBy: "work_money_alerts" },
} as const satisfies Record<string, { severity: string; handledBy: Permission; closedBy?: Closer }>;

export type AlertType = keyof typeof ALERTS;

export function closerOf(type: AlertType): Closer | null {
  const alert = ALERTS[type];
  return "closedBy" in alert ? alert.closedBy : null;
}

/** These ask finance whether the platform makes good pay that a refund took. */
export const LOST_PAY: AlertType[] = ["made_visit_refunded", "pay_refunded"];
