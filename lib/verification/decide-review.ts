import { subDays } from "date-fns";
import { and, eq, ne } from "drizzle-orm";
import { only } from "@/db/client";
import { nurseCredentials, verificationSteps } from "@/db/schema";
import { normalizePersian, shiftDay, tehranDay, tehranInstant, toAsciiDigits } from "@/lib/iran";
import { notify } from "@/lib/notifications/notify";
import type { StaffActor } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import type { StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { requirePermission } from "@/lib/platform/permissions";
import { keyedHash } from "@/lib/platform/secrets";
import { type Tx, takeTurnsOn, transact } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { withdrawAlert } from "@/lib/support/alerts";
import type { CredentialInput, Submission } from "./inputs";
import { IDENTITY } from "./step-codes";
import { changeStep, lockStep, type NurseStep, passed } from "./steps";
import { runDueChecks } from "./vendor-checks";
import { failStep, passIdentity } from "./verdicts";

/** Refuses if a colleague got there first, or if she has since sent something newer than what the reviewer saw. */
async function decide(
  ctx: StaffContext,
  seen: Submission,
  verdict: (tx: Tx<StaffActor>, subject: NurseStep) => Promise<void>,
) {
  requirePermission(ctx, "verify_nurses");
  return transact(ctx, async (tx) => {
    const subject = await lockStep(tx, eq(verificationSteps.code, seen.code));
    if (!subject.step.queuedAt || subject.step.attempt !== seen.attempt) throw new AppError("state_changed");
    await verdict(tx, subject);
    return subject;
  });
}

/** Adds a credential to the registry and passes its step until the end of its last day. */
export async function recordCredential(
  tx: Tx,
  subject: NurseStep,
  input: Omit<CredentialInput, keyof Submission>,
  reviewerId: number | null,
) {
  const { nurseId, type } = subject;
  const spelling = toAsciiDigits(normalizePersian(input.number))
    .replace(/[^\p{L}\d]/gu, "")
    .toUpperCase();
  const credentialNumberHash = keyedHash("credential", `${type.code}:${spelling}`);
  const others = and(
    eq(nurseCredentials.credentialNumberHash, credentialNumberHash),
    ne(nurseCredentials.nurseId, nurseId),
  );
  await takeTurnsOn(tx, credentialNumberHash);
  if (await tx.db.$count(nurseCredentials, others)) throw new AppError("credential_in_use");

  const credential = await tx.db
    .insert(nurseCredentials)
    .values({
      nurseId,
      credentialType: type.code,
      credentialNumber: toAsciiDigits(input.number),
      credentialNumberHash,
      holderNameSnapshot: input.holderName,
      issuingAuthority: input.issuer,
      issuedAt: input.issuedAt,
      expiresAt: input.expiresAt,
      verificationMethod: input.method,
      verificationSource: input.method === "portal" ? type.portalUrl : null,
      verifiedByAdminId: reviewerId,
      ...stamps(tx),
    })
    .returning({ id: nurseCredentials.id });
  await audit(tx, nurseCredentials, only(credential).id, "created", { type: type.code });

  const expiresAt = input.expiresAt ? tehranInstant(shiftDay(input.expiresAt, 1)) : null;
  const warnAt = expiresAt && subDays(expiresAt, (await readSettings(tx)).credential_warning_days);
  await changeStep(tx, subject, { ...passed(tx), expiresAt, warnAt, reviewedByAdminId: reviewerId });
}

const lettersOf = (name: string) => normalizePersian(name).replace(/\P{L}/gu, "");

export async function approveCredential(ctx: StaffContext, input: CredentialInput): Promise<void> {
  await decide(ctx, input, async (tx, subject) => {
    const today = tehranDay(tx.now);
    if (subject.type.isAutomated) throw new AppError("invalid_input");
    if (!subject.user.nationalIdVerifiedAt) throw new AppError("identity_first");
    if (subject.type.hasExpiry && !input.expiresAt) throw new AppError("expiry_needed");
    if (input.expiresAt && input.expiresAt <= today) throw new AppError("credential_has_expired");
    if (input.issuedAt && input.issuedAt > today) throw new AppError("issued_in_future");
    const isHers = lettersOf(input.holderName) === lettersOf(`${subject.user.firstName}${subject.user.lastName}`);
    if (!isHers && !input.acceptsOtherName) throw new AppError("holder_differs");

    await notify(tx, { nurseId: subject.nurseId }, "step_passed", subject.type.code);
    await recordCredential(tx, subject, input, tx.actor.userId);
    await withdrawAlert(tx, "credential_expired", [verificationSteps, subject.step.id]);
  });
}

/** For a selfie that the vendor did not clearly pass. */
export async function approveIdentity(ctx: StaffContext, input: Submission): Promise<void> {
  const { nurseId } = await decide(ctx, input, async (tx, subject) => {
    if (subject.type.code !== IDENTITY) throw new AppError("invalid_input");
    if (await passIdentity(tx, subject, { reviewedByAdminId: tx.actor.userId }))
      await notify(tx, { nurseId: subject.nurseId }, "step_passed", IDENTITY);
  });
  ctx.runtime.inBackground(() => runDueChecks(ctx, nurseId));
}

/** The nurse reads the reason. */
export async function refuseSubmission(ctx: StaffContext, input: Submission & { reason: string }): Promise<void> {
  await decide(ctx, input, (tx, subject) =>
    failStep(tx, subject, "refused_by_staff", { failureReason: input.reason, reviewedByAdminId: tx.actor.userId }),
  );
}
