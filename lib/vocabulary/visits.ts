export const CARE_EVENTS = [
  "reading",
  "dose",
  "task",
  "handover",
  "wound",
  "retraction",
  "plan_seen",
  "plan_draft",
] as const;
export const EVENT_KINDS = [
  "check_in",
  "check_out",
  "note",
  "nobody_home",
  "correction",
  "emergency",
  "running_late",
  ...CARE_EVENTS,
] as const;
/** What a nurse can give as her reason for a correction. */
export const NURSE_REASONS = ["forgot_check_in", "forgot_check_out", "wrong_time", "phone_failed", "other"] as const;
export const CORRECTION_REASONS = [...NURSE_REASONS, "family_confirmed", "nobody_home", "nurse_absent"] as const;
export const DECISIONS = ["delivered", "present", "nurse_no_show", "family_no_show", "unchanged"] as const;
/** Why an event could not be applied. Each is also the code of the refusal that a waiting nurse is shown. */
export type Doubt =
  | "check_in_not_open"
  | "visit_is_over"
  | "visit_was_missed"
  | "visit_was_cancelled"
  | "visit_was_covered"
  | "not_checked_in"
  | "device_clock_wrong"
  | "suspended"
  | "credential_lapsed"
  | "access_ended"
  | "correction_closed";

export const DISPUTE_REASONS = ["did_not_come", "left_early", "poor_care", "wrongly_charged", "other"] as const;
export const DISPUTE_OUTCOMES = ["none", "part", "full"] as const;

/** How soon a nurse who is late can say that she will arrive. */
export const DELAY_MINUTES = [10, 20, 30, 45, 60, 90] as const;

export const MAX_EVENTS_PER_BATCH = 50;
