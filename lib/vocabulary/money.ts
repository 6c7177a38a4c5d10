import type { fa as checkWords } from "@/lib/i18n/messages/checks";

export const PROVIDER_CODES = ["zarinpal", "snapppay"] as const;
export type ProviderCode = (typeof PROVIDER_CODES)[number];

export const OWN_MOVEMENTS = ["wallet_top_up", "wallet_withdrawal", "drawing", "contribution"] as const;
export const PARTNER_MOVEMENTS = ["partner_payment", "partner_remittance"] as const;
export const MOVEMENT_KINDS = [...OWN_MOVEMENTS, ...PARTNER_MOVEMENTS] as const;
export type MovementKind = (typeof MOVEMENT_KINDS)[number];

export const MOADIAN_STATUSES = ["sent", "accepted", "rejected"] as const;

/** What `check-books` proves. The list of their wordings is the list of checks. */
export type CheckName = keyof typeof checkWords.names;
