import { z } from "zod";
import { bankReference, optional, positiveToman, publicCode } from "@/lib/platform/fields";
import { MOVEMENT_KINDS } from "@/lib/vocabulary/money";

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
