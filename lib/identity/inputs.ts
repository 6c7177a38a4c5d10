import * as z from "zod";
import { gender, mobile, otp, personName } from "@/lib/platform/fields";

export const phoneInput = z.object({ phone: mobile });
export const signInInput = z.object({ phone: mobile, code: otp });

export const enrolInput = z
  .object({
    role: z.enum(["family", "nurse"], "choose"),
    firstName: personName,
    lastName: personName,
    gender: gender.nullish(),
  })
  .refine((input) => input.role === "family" || input.gender, { path: ["gender"], message: "choose" });

export type EnrolInput = z.output<typeof enrolInput>;
