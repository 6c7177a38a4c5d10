import * as z from "zod";
import {
  gender,
  iban,
  jalaliDate,
  nationalId,
  optional,
  otp,
  personName,
  publicCode,
  text,
} from "@/lib/platform/fields";
import { MAX_DOCUMENTS } from "@/lib/vocabulary/people";

const stepTypeCode = z.string().regex(/^[a-z0-9_]{1,60}$/);

const files = (most: number) => z.array(publicCode).min(1, "choose_file").max(most);

export const identityInput = z.object({
  firstName: personName,
  lastName: personName,
  gender,
  nationalId,
  birthDate: jalaliDate,
  selfie: files(1),
});
export const bankAccountInput = z.object({ iban, code: optional(otp) });
export const documentsInput = z.object({ step: stepTypeCode, files: files(MAX_DOCUMENTS) });

/** Names the submission that was on the reviewer's screen. */
export const submission = z.object({ code: publicCode, attempt: z.int32() });

export const credentialInput = submission.extend({
  number: text(100),
  holderName: personName,
  acceptsOtherName: z.boolean().optional(),
  issuer: text(200),
  issuedAt: optional(jalaliDate),
  expiresAt: optional(jalaliDate),
  method: z.enum(["portal", "manual"], "choose"),
});

export const refusalInput = submission.extend({ reason: text(500) });

export const stepTypeInput = z.object({
  code: stepTypeCode.optional(),
  nameFa: text(80),
  nameEn: text(80),
  instructionsFa: text(600),
  instructionsEn: text(600),
  portalUrl: optional(text(300).pipe(z.url({ protocol: /^https?$/, error: "url" }))),
  gates: z.enum(["booking", "category"], "choose").optional(),
  hasExpiry: z.boolean(),
  isActive: z.boolean(),
});

export type IdentityInput = z.output<typeof identityInput>;
export type CredentialInput = z.output<typeof credentialInput>;
export type Submission = z.output<typeof submission>;
export type StepTypeInput = z.output<typeof stepTypeInput>;
