import * as z from "zod";
import { geoPoint, optional, otp, publicCode } from "@/lib/platform/fields";

/** A reading that makes no sense counts as no reading: location never stands in a nurse's way. */
const gpsFix = geoPoint.extend({ accuracyMeters: z.number().nonnegative() }).nullable().catch(null);

export const checkInInput = z.object({ code: publicCode, fix: gpsFix, doorCode: optional(otp) });
export const checkOutInput = z.object({ code: publicCode, fix: gpsFix });

export type CheckInInput = z.output<typeof checkInInput>;
export type CheckOutInput = z.output<typeof checkOutInput>;
