import { boolean, date, index, integer, jsonb, pgTable, text, unique } from "drizzle-orm/pg-core";
import {
  bilingualName,
  flag,
  id,
  instant,
  listing,
  oneOf,
  publicCode,
  refTo,
  rule,
  sealed,
  sealedJson,
  statusOf,
  timestamps,
  where,
} from "../columns";
import { serviceCategories } from "./catalog";
import { storedFiles } from "./files";
import { users } from "./identity";
import { nurseProfiles } from "./nurses";

export const nurseVerifications = pgTable("nurse_verifications", {
  id: id(),
  nurseId: refTo(() => nurseProfiles.id)
    .notNull()
    .unique("verifications_one_per_nurse"),
  status: statusOf("nurse_verifications"),
  submittedAt: instant(),
  approvedAt: instant(),
  rejectedAt: instant(),
  suspendedAt: instant(),
  rejectionReason: text(),
  reviewedByAdminId: refTo(() => users.id),
  internalNotes: sealed(),
  ...timestamps(),
});

/** What a step stands in the way of: any booking, only payouts, or only the categories that name it. */
const STEP_GATES = ["booking", "payout", "category"] as const;

export const verificationStepTypes = pgTable(
  "verification_step_types",
  {
    id: id(),
    code: text().notNull().unique(),
    ...bilingualName(),
    instructionsFa: text().notNull(),
    instructionsEn: text().notNull(),
    portalUrl: text(),
    gates: text({ enum: STEP_GATES }).notNull(),
    isAutomated: flag(false),
    automationProvider: text(),
    hasExpiry: flag(false),
    ...listing(),
  },
  (t) => [oneOf("step_types_gates", t.gates, STEP_GATES)],
);

export const categoryRequiredSteps = pgTable(
  "category_required_steps",
  {
    id: id(),
    serviceCategoryId: refTo(() => serviceCategories.id).notNull(),
    stepTypeId: refTo(() => verificationStepTypes.id).notNull(),
  },
  (t) => [unique("category_steps_listed_once").on(t.serviceCategoryId, t.stepTypeId)],
);

/** `checking` waits for the vendor and `in_review` for staff. */
const STEP_STATUSES = ["pending", "checking", "in_review", "passed", "failed"] as const;

/** Why a step stands where it does. */
export type StepReason =
  | "vendor_outage"
  | "vendor_daily_limit"
  | "identity_mismatch"
  | "face_unclear"
  | "national_id_in_use"
  | "sim_not_owned"
  | "iban_not_owned"
  | "iban_closed"
  | "iban_in_use"
  | "refused_by_staff"
  | "expired";

type Claim = { nationalId?: string; birthDate?: string; iban?: string };

export const verificationSteps = pgTable(
  "verification_steps",
  {
    id: id(),
    code: publicCode(),
    nurseVerificationId: refTo(() => nurseVerifications.id).notNull(),
    stepTypeId: refTo(() => verificationStepTypes.id).notNull(),
    status: text({ enum: STEP_STATUSES }).notNull(),
    isAutomated: boolean().notNull(),
    /** Counts submissions, so that a verdict on an older one is never applied to a newer. */
    attempt: integer().notNull().default(0),
    /** What she typed, kept only until there is a verdict on it. */
    claim: sealedJson<Claim>(),
    externalResponseJson: jsonb().$type<Record<string, string>>(),
    reason: text().$type<StepReason>(),
    failureReason: sealed(),
    /** Set while staff have something to look at. A renewal waits here with its step still passed. */
    queuedAt: instant(),
    nextCheckAt: instant(),
    reviewedByAdminId: refTo(() => users.id),
    passedAt: instant(),
    warnAt: instant(),
    expiresAt: instant(),
    ...timestamps(),
  },
  (t) => [
    unique("steps_one_per_type").on(t.nurseVerificationId, t.stepTypeId),
    oneOf("steps_status", t.status, STEP_STATUSES),
    rule("steps_pass_dated", "(status = 'passed') = (passed_at is not null)"),
    rule("steps_only_passes_expire", "status = 'passed' or num_nonnulls(warn_at, expires_at) = 0"),
    index("steps_queued").on(t.queuedAt).where(where("queued_at is not null")),
    index("steps_to_check").on(t.nextCheckAt).where(where("next_check_at is not null")),
    index("steps_checking").on(t.stepTypeId).where(where("status = 'checking'")),
    index().on(t.warnAt),
    index().on(t.expiresAt),
  ],
);

export const verificationDocuments = pgTable(
  "verification_documents",
  {
    id: id(),
    verificationStepId: refTo(() => verificationSteps.id).notNull(),
    attempt: integer().notNull(),
    fileId: refTo(() => storedFiles.id).notNull(),
    createdAt: instant().notNull(),
  },
  (t) => [index().on(t.verificationStepId)],
);

const VERIFICATION_METHODS = ["manual", "portal", "api"] as const;

export const nurseCredentials = pgTable(
  "nurse_credentials",
  {
    id: id(),
    nurseId: refTo(() => nurseProfiles.id).notNull(),
    credentialType: text()
      .notNull()
      .references(() => verificationStepTypes.code),
    credentialNumber: sealed().notNull(),
    credentialNumberHash: text().notNull(),
    holderNameSnapshot: text().notNull(),
    issuingAuthority: text().notNull(),
    issuedAt: date(),
    expiresAt: date(),
    verificationSource: text(),
    verificationMethod: text({ enum: VERIFICATION_METHODS }).notNull(),
    verifiedByAdminId: refTo(() => users.id),
    ...timestamps(),
  },
  (t) => [
    index().on(t.nurseId),
    index().on(t.credentialNumberHash),
    oneOf("credentials_method", t.verificationMethod, VERIFICATION_METHODS),
    rule("credentials_expire_after_issue", "expires_at > issued_at"),
  ],
);
