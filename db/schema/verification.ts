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
  statusOf,
  timestamps,
} from "../columns";
import { serviceCategories } from "./catalog";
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

const STEP_STATUSES = ["pending", "in_review", "passed", "failed"] as const;

export const verificationSteps = pgTable(
  "verification_steps",
  {
    id: id(),
    nurseVerificationId: refTo(() => nurseVerifications.id).notNull(),
    stepTypeId: refTo(() => verificationStepTypes.id).notNull(),
    status: text({ enum: STEP_STATUSES }).notNull(),
    isAutomated: boolean().notNull(),
    externalResponseJson: jsonb(),
    failureReason: text(),
    reviewedByAdminId: refTo(() => users.id),
    passedAt: instant(),
    expiresAt: instant(),
    ...timestamps(),
  },
  (t) => [
    unique("steps_one_per_type").on(t.nurseVerificationId, t.stepTypeId),
    oneOf("steps_status", t.status, STEP_STATUSES),
    rule("steps_pass_dated", "(status = 'passed') = (passed_at is not null)"),
  ],
);

export const verificationDocuments = pgTable(
  "verification_documents",
  {
    id: id(),
    code: publicCode(),
    verificationStepId: refTo(() => verificationSteps.id).notNull(),
    storageKey: text().notNull().unique(),
    contentType: text().notNull(),
    sizeBytes: integer().notNull(),
    sha256: text().notNull(),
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
    oneOf("credentials_method", t.verificationMethod, VERIFICATION_METHODS),
    rule("credentials_expire_after_issue", "expires_at > issued_at"),
  ],
);
