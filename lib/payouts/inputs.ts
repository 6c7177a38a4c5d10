import * as z from "zod";
import { publicCode, text, toman } from "@/lib/platform/fields";

export const penaltyInput = z.object({
  bookingCode: publicCode,
  amountIrr: toman.refine((rials) => rials > 0n, "out_of_bounds"),
  reason: text(1000),
});
