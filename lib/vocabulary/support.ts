/** What a user can open a ticket about. */
export const HELP_TOPICS = ["booking", "payment", "refund", "account", "other"] as const;
/** What a family can flag, with no typing. */
export const CONCERNS = ["concern_safety", "concern_conduct", "concern_identity", "concern_other"] as const;
export type TicketTopic =
  (typeof HELP_TOPICS)[number] | (typeof CONCERNS)[number] | "coordination" | "emergency" | "dispute";

/** How support made sure that a caller holds the account's number. */
export const CALLER_CHECKS = ["code", "rang_back"] as const;
