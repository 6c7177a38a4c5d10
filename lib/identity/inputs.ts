import * as z from "zod";
import { normalizePersian, toAsciiDigits } from "@/lib/iran";
import {
  email,
  gender,
  mobile,
  nationalId,
  optional,
  otp,
  personName,
  publicCode,
  publicText,
  scaledNumber,
  text,
} from "@/lib/platform/fields";
import { EDUCATION_LEVELS, MAX_YEARS_OF_EXPERIENCE, STAFF_ROLES } from "@/lib/vocabulary/people";

export const phoneInput = z.object({ phone: mobile });
export const signInInput = z.object({ phone: mobile, code: otp });

export const phoneChangeStartInput = phoneInput.extend({ isOldLost: z.boolean().default(false) });
/** `oldCode` was sent to the present number. Without it the move has to wait. */
export const phoneChangeInput = signInInput.extend({ oldCode: optional(otp) });
export const confirmedPhoneChangeInput = signInInput.extend({ oldCode: otp });

/** How support made sure of a caller. */
export const IDENTITY_CHECKS = ["past_bookings", "national_id", "documents"] as const;
export const vouchInput = z.object({ code: publicCode, checkedBy: z.enum(IDENTITY_CHECKS, "choose") });
export const moveAccountInput = vouchInput.extend({ phone: mobile });

export const returnAnswerInput = z.discriminatedUnion("question", [
  z.object({ question: z.literal("national_id"), nationalId }),
  z.object({
    question: z.literal("patient"),
    firstName: personName,
    birthYear: scaledNumber({ min: 1280, max: 2100 }),
  }),
]);

export type ReturnAnswer = z.output<typeof returnAnswerInput>;

export const enrolInput = z
  .object({
    role: z.enum(["family", "nurse"], "choose"),
    firstName: personName,
    lastName: personName,
    gender: gender.nullish(),
  })
  .refine((input) => input.role === "family" || input.gender, { path: ["gender"], message: "choose" });

export type EnrolInput = z.output<typeof enrolInput>;

const MAX_SPECIALIZATIONS = 4;

export const nurseProfileInput = z.object({
  /** A new upload; without one she keeps the photo that she has. */
  photo: z.array(publicCode).max(1),
  educationLevel: z.enum(EDUCATION_LEVELS, "choose"),
  yearsOfExperience: z.int("choose").min(0).max(MAX_YEARS_OF_EXPERIENCE),
  bio: publicText(600),
  specializations: optional(publicText(160))
    .transform((typed) => [
      ...new Set(
        typed
          ?.split(/[،,\n]/)
          .map(normalizePersian)
          .filter(Boolean),
      ),
    ])
    .refine((list) => list.length <= MAX_SPECIALIZATIONS && list.every((item) => item.length <= 30), "specializations"),
});

export type NurseProfileInput = z.output<typeof nurseProfileInput>;

const staffRole = z.enum(STAFF_ROLES, "choose");

export const newStaffInput = z.object({
  firstName: personName,
  lastName: personName,
  phone: mobile,
  email,
  role: staffRole,
});
export const staffRolesInput = z.object({ code: publicCode, roles: z.array(staffRole).max(STAFF_ROLES.length) });

export const RECOVERY_CODE_LENGTH = 12;
/** Six digits from the app, or a recovery code. */
const secondFactorCode = text(40)
  .transform((typed) =>
    toAsciiDigits(typed)
      .replace(/[\s\p{Pd}\p{Cf}]/gu, "")
      .toUpperCase(),
  )
  .refine((code) => /^\d{6}$/.test(code) || code.length === RECOVERY_CODE_LENGTH, "second_factor");
export const secondFactorInput = z.object({ code: secondFactorCode });
export const beginSetupInput = z.object({ currentCode: optional(secondFactorCode) });
export const replaceFactorInput = z.object({ currentCode: secondFactorCode });
export const confirmSetupInput = z.object({ code: otp });
