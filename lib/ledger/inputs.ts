import { z } from "zod";
import { bankReference, optional, positiveToman, publicCode } from "@/lib/platform/fields";

export const OWN_MOVEMENTS = ["wallet_top_up", "wallet_withdrawal", "drawing", "contribution"] as const;
export const PARTNER_MOVEMENTS = ["partner_payment", "partner_remittance"] as const;
export const MOVEMENT_KINDS = [...OWN_MOVEMENTS, ...PARTNER_MOVEMENTS] as const;
export type MovementKind = (typeof MOVEMENT_KINDS)[number];

export const movementInput = z
  .object({
    kind: z.enum(MOVEMENT_KINDS, "choose"),
    center: optional(publicCode),
    amountIrr: positiveToman,
    bankReference,
  })
  .refine(({ kind, center }) => kind.startsWith("partner") === (center !== null), {
    path: ["kind"],
    message: "choose",
  });
