import { and, eq, ne } from "drizzle-orm";
import { only } from "@/db/client";
import { nurseBankAccounts, nurseProfiles, type StepReason, users } from "@/db/schema";
import { changeUser } from "@/lib/identity/users";
import { notify } from "@/lib/notifications/notify";
import { audit } from "@/lib/platform/audit";
import type { Context } from "@/lib/platform/context";
import { stamps } from "@/lib/platform/lifecycle";
import { keyedHash } from "@/lib/platform/secrets";
import { type Tx, takeTurnsOn, wakeAt } from "@/lib/platform/transaction";
import type { OwnedAccount } from "@/lib/providers/jibit-identity";
import { raiseAlert } from "@/lib/support/alerts";
import { SHAHKAR } from "./step-codes";
import { changeStep, DECIDED, type NurseStep, openStep, passed, type Step } from "./steps";

// What follows from a verdict on a step, whether a vendor or a member of staff gave it.

export async function failStep(
  tx: Tx,
  subject: NurseStep,
  reason: StepReason,
  details: Partial<Step> = {},
): Promise<void> {
  // A renewal that is refused leaves the credential that she already has.
  const status = subject.step.status === "passed" ? "passed" : "failed";
  await changeStep(tx, subject, { ...DECIDED, status, reason, ...details });
  await notify(tx, { nurseId: subject.nurseId }, "step_refused", subject.type.code);
}

/** Starts a new attempt for the vendor to answer. */
export async function askVendor(tx: Tx, subject: NurseStep, claim: Step["claim"] = null): Promise<void> {
  const { id, attempt } = subject.step;
  await changeStep(tx, subject, { ...DECIDED, status: "checking", attempt: attempt + 1, claim, nextCheckAt: tx.now });
  wakeAt(tx, "vendor-check", id, tx.now);
}

/** Only now does the national ID become hers, unless it is someone else's already. Shahkar, which needs it, is asked next. */
export async function passIdentity(tx: Tx, subject: NurseStep, details: Partial<Step>): Promise<boolean> {
  const { nationalId = "", birthDate } = subject.step.claim ?? {};
  const nationalIdHash = keyedHash("national_id", nationalId);
  await takeTurnsOn(tx, nationalIdHash);
  if (await tx.db.$count(users, eq(users.nationalIdHash, nationalIdHash))) {
    await raiseAlert(tx, {
      type: "identity_reused",
      about: [nurseProfiles, subject.nurseId],
      evidence: { code: subject.nurseCode, nurseName: `${subject.user.firstName} ${subject.user.lastName}` },
    });
    await failStep(tx, subject, "national_id_in_use", details);
    return false;
  }

  await changeUser(tx, subject.user.id, { nationalId, nationalIdHash, birthDate, nationalIdVerifiedAt: tx.now });
  await changeStep(tx, subject, { ...passed(tx), ...details });
  await askVendor(tx, await openStep(tx, subject.nurseId, SHAHKAR));
  return true;
}

export async function passShahkar(tx: Tx, subject: NurseStep, details: Partial<Step>): Promise<void> {
  await changeUser(tx, subject.user.id, { shahkarVerifiedAt: tx.now });
  await changeStep(tx, subject, { ...passed(tx), ...details });
}

async function servesAnotherNurse(ctx: Context, nurseId: number, ibanHash: string): Promise<boolean> {
  const accounts = nurseBankAccounts;
  return (await ctx.db.$count(accounts, and(eq(accounts.ibanHash, ibanHash), ne(accounts.nurseId, nurseId)))) > 0;
}

/** The new account becomes her primary one. Until this moment, payouts still go to the old. */
export async function passBankAccount(
  tx: Tx,
  subject: NurseStep,
  account: OwnedAccount,
  details: Partial<Step>,
): Promise<void> {
  const { nurseId, user } = subject;
  const iban = subject.step.claim?.iban ?? "";
  const ibanHash = keyedHash("iban", iban);
  await takeTurnsOn(tx, ibanHash);
  // A joint account matches both of its holders.
  if (await servesAnotherNurse(tx, nurseId, ibanHash)) return failStep(tx, subject, "iban_in_use", details);

  const proof = {
    bankName: account.bankName,
    accountHolderFromBank: account.holders,
    ownershipVendorRef: tx.requestId,
    matchedNationalId: true,
    isVerified: true,
    isPrimary: true,
    verifiedAt: tx.now,
  };
  await tx.db
    .update(nurseBankAccounts)
    .set({ isPrimary: false, updatedAt: tx.now })
    .where(eq(nurseBankAccounts.nurseId, nurseId));
  const saved = await tx.db
    .insert(nurseBankAccounts)
    .values({
      nurseId,
      iban,
      ibanHash,
      accountHolderName: `${user.firstName} ${user.lastName}`,
      ...proof,
      ...stamps(tx),
    })
    .onConflictDoUpdate({
      target: nurseBankAccounts.ibanHash,
      set: proof,
      setWhere: eq(nurseBankAccounts.nurseId, nurseId),
    })
    .returning({ id: nurseBankAccounts.id });
  await audit(tx, nurseBankAccounts, only(saved).id, "made_primary");
  await changeStep(tx, subject, { ...passed(tx), ...details });
}
