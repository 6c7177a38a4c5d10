export const SIDES = ["family", "nurse"] as const;
export type Side = (typeof SIDES)[number];

export const COVER_ASKERS = [...SIDES, "staff", "system"] as const;

export const PAUSE_REASONS = ["away", "hospital", "death"] as const;
export type PauseReason = (typeof PAUSE_REASONS)[number];

/** Ongoing care is paid for by the week, or by four. */
export const PERIOD_LENGTHS = [7, 28] as const;

/** Why ongoing care ended, if not by one side's notice. */
export const ENDINGS = [...SIDES, "never_began", "unpaid", "nurse_unavailable", "death"] as const;
export type Ending = (typeof ENDINGS)[number];

export const MAX_PAUSE_DAYS = 90;
