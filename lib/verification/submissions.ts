import { and, eq } from "drizzle-orm";
import { nurseBankAccounts } from "@/db/schema";
import { keepFiles } from "@/lib/files/stored-files";
import { myNurseProfile } from "@/lib/identity/my-nurse-profile";
import { redeemCode, sendCode } from "@/lib/identity/otp";
import { changeUser, myAccount } from "@/lib/identity/users";
import { type NurseContext, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { limitRate } from "@/lib/platform/rate-limit";
import { type Tx, transact } from "@/lib/platform/transaction";
import type { IdentityInput } from "./inputs";
import { BANK_ACCOUNT, IDENTITY, SHAHKAR } from "./step-codes";
import { attachFiles, changeStep, DECIDED, type NurseStep, openStep } from "./steps";
import { runDueChecks } from "./vendor-checks";
import { askVendor } from "./verdicts";

/** Each inquiry costs money, and unlimited ones would let a stranger's details be guessed. */
function limitInquiries(ctx: NurseContext, typeCode: string): Promise<void> {
  return limitRate(ctx, `inquiry:${ctx.actor.nurseId}:${typeCode}`, {
    uses: 5,
    minutes: 24 * 60,
    error: "too_many_inquiries",
  });
}

async function submitToVendor(
  ctx: NurseContext,
  typeCode: string,
  submit: (tx: Tx<NurseContext["actor"]>, subject: NurseStep) => Promise<void>,
) {
  await limitInquiries(ctx, typeCode);
  await transact(ctx, async (tx) => {
    const subject = await openStep(tx, tx.actor.nurseId, typeCode);
    if (typeCode !== IDENTITY && !subject.user.nationalIdVerifiedAt) throw new AppError("identity_first");
    await submit(tx, subject);
  });
  await runDueChecks(ctx, ctx.actor.nurseId);
}

/** She may correct her name and gender here, until they have been matched with the registry. */
export async function submitIdentity(
  ctx: NurseContext,
  { nationalId, birthDate, selfie, ...person }: IdentityInput,
): Promise<void> {
  requireActor(ctx, "nurse");
  if (!(await myNurseProfile(ctx)).isComplete) throw new AppError("profile_first");
  await submitToVendor(ctx, IDENTITY, async (tx, subject) => {
    if (subject.step.status === "passed") throw new AppError("state_changed");
    await attachFiles(tx, subject.step, subject.step.attempt + 1, await keepFiles(tx, "selfie", selfie));
    await changeUser(tx, subject.user.id, person);
    await askVendor(tx, subject, { nationalId, birthDate });
  });
}

/** For a SIM that has since been moved into her name. */
export async function recheckMobile(ctx: NurseContext): Promise<void> {
  requireActor(ctx, "nurse");
  await submitToVendor(ctx, SHAHKAR, async (tx, subject) => {
    if (subject.step.status !== "failed") throw new AppError("state_changed");
    await askVendor(tx, subject);
  });
}

/** The last digits of the account that her payouts go to, if she has one. */
export async function myIbanEnding(ctx: NurseContext): Promise<string | null> {
  requireActor(ctx, "nurse");
  const { nurseId, iban, isPrimary, isVerified } = nurseBankAccounts;
  const [account] = await ctx.db
    .select({ iban })
    .from(nurseBankAccounts)
    .where(and(eq(nurseId, ctx.actor.nurseId), isPrimary, isVerified));
  return account?.iban.slice(-4) ?? null;
}

export async function sendCodeToMyPhone(ctx: NurseContext) {
  return sendCode(ctx, await myAccount(ctx));
}

/** Replacing an account takes a fresh code, so that an unlocked phone is not enough to redirect a month's pay. */
export async function submitBankAccount(
  ctx: NurseContext,
  { iban, code }: { iban: string; code: string | null },
): Promise<void> {
  if (await myIbanEnding(ctx)) {
    if (!code) throw new AppError("otp_needed");
    await redeemCode(ctx, { phone: (await myAccount(ctx)).phone, code });
  }
  await submitToVendor(ctx, BANK_ACCOUNT, (tx, subject) => askVendor(tx, subject, { iban }));
}

/** Puts documents in the staff queue. A renewal keeps its step passed, so she stays in search while it waits. */
export async function submitDocuments(ctx: NurseContext, input: { step: string; files: string[] }): Promise<void> {
  requireActor(ctx, "nurse");
  await transact(ctx, async (tx) => {
    const subject = await openStep(tx, tx.actor.nurseId, input.step);
    const { step, type } = subject;
    if (type.isAutomated) throw new AppError("invalid_input");

    const attempt = step.attempt + 1;
    await attachFiles(tx, step, attempt, await keepFiles(tx, "document", input.files));
    const status = step.status === "passed" ? "passed" : "in_review";
    await changeStep(tx, subject, { ...DECIDED, status, attempt, queuedAt: step.queuedAt ?? tx.now });
  });
}
