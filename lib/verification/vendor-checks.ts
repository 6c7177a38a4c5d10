import { addMinutes } from "date-fns";
import { and, eq, lte } from "drizzle-orm";
import { only } from "@/db/client";
import { nurseProfiles, type StepReason, verificationSteps } from "@/db/schema";
import { readFileBytes } from "@/lib/files/stored-files";
import { localized } from "@/lib/i18n/locales";
import { shiftDay, tehranDay, tehranInstant } from "@/lib/iran";
import { type Context, requireActor, type SystemContext, systemContext } from "@/lib/platform/context";
import { type Tx, transact, wakeAt } from "@/lib/platform/transaction";
import { matchFace, matchIban, matchIdentity, matchMobile, type Unanswered } from "@/lib/providers/jibit-identity";
import { readSettings } from "@/lib/settings/settings";
import { raiseAlertOnce, withdrawAlert } from "@/lib/support/alerts";
import { BANK_ACCOUNT, IDENTITY, SHAHKAR } from "./step-codes";
import { changeStep, filesOf, lockStep, type NurseStep, type Step, selectSteps } from "./steps";
import { failStep, passBankAccount, passIdentity, passShahkar } from "./verdicts";

const RETRY_MINUTES = 10;
const LONGEST_WAIT_MINUTES = 6 * 60;
const TRIES_BEFORE_ALERT = 5;

/** A vendor's answer, as what to do about it once the step is locked again. */
type Verdict = { answer: string; apply: (tx: Tx, subject: NurseStep, details: Partial<Step>) => Promise<unknown> };

const failure = (reason: StepReason): Verdict => ({
  answer: reason,
  apply: (tx, subject, details) => failStep(tx, subject, reason, details),
});

/** Not yet known, and so not failed: we ask again, ever less often since each inquiry is paid for, and in the end tell staff. */
function later(answer: Unanswered): Verdict {
  return {
    answer,
    async apply(tx, subject, { externalResponseJson }) {
      const { step, type, user } = subject;
      const tries = 1 + (step.reason ? Number(step.externalResponseJson?.tries ?? 0) : 0);
      const nextCheckAt =
        answer === "outage"
          ? addMinutes(tx.now, Math.min(RETRY_MINUTES * 2 ** (tries - 1), LONGEST_WAIT_MINUTES))
          : tehranInstant(shiftDay(tehranDay(tx.now), 1), "00:30");
      await changeStep(tx, subject, {
        externalResponseJson: { ...externalResponseJson, tries: String(tries) },
        reason: `vendor_${answer}`,
        nextCheckAt,
      });
      wakeAt(tx, "vendor-check", step.id, nextCheckAt);

      if (tries < TRIES_BEFORE_ALERT) return;
      const evidence = {
        code: subject.nurseCode,
        nurseName: `${user.firstName} ${user.lastName}`,
        credential: localized(type),
      };
      await raiseAlertOnce(tx, { type: "vendor_unanswered", about: [verificationSteps, step.id], evidence });
    },
  };
}

const toStaff: Verdict = {
  answer: "face_unclear",
  apply: (tx, subject, details) =>
    changeStep(tx, subject, {
      ...details,
      status: "in_review",
      reason: "face_unclear",
      queuedAt: tx.now,
      nextCheckAt: null,
    }),
};

function known<Value>(value: Value | null | undefined): Value {
  if (value === null || value === undefined) throw new Error("A step was sent to the vendor without its details");
  return value;
}

const CHECKS: Record<string, (ctx: SystemContext, subject: NurseStep) => Promise<Verdict>> = {
  async [IDENTITY](ctx, { step, user }) {
    const citizen = { nationalId: known(step.claim?.nationalId), birthDate: known(step.claim?.birthDate) };
    const person = {
      ...citizen,
      firstName: known(user.firstName),
      lastName: known(user.lastName),
      gender: known(user.gender),
    };
    const registry = await matchIdentity(ctx, person, (await readSettings(ctx)).identity_name_match_percent);
    if (registry !== "match") return registry === "mismatch" ? failure("identity_mismatch") : later(registry);

    const face = await matchFace(ctx, citizen, await readFileBytes(ctx, only(await filesOf(ctx, step))));
    if (face !== "match") return face === "unclear" ? toStaff : later(face);
    return { answer: "match", apply: passIdentity };
  },

  async [SHAHKAR](ctx, { user }) {
    const answer = await matchMobile(ctx, { nationalId: known(user.nationalId), phone: user.phone });
    if (answer !== "match") return answer === "mismatch" ? failure("sim_not_owned") : later(answer);
    return { answer, apply: passShahkar };
  },

  async [BANK_ACCOUNT](ctx, { step, user }) {
    const answer = await matchIban(
      ctx,
      { nationalId: known(user.nationalId), birthDate: known(user.birthDate) },
      known(step.claim?.iban),
    );
    if (answer === "mismatch" || answer === "closed")
      return failure(answer === "closed" ? "iban_closed" : "iban_not_owned");
    if (typeof answer === "string") return later(answer);
    return { answer: "match", apply: (tx, subject, details) => passBankAccount(tx, subject, answer, details) };
  },
};

/** Asks the vendor about a step that is due. Safe to repeat. */
export async function runVendorCheck(ctx: SystemContext, stepId: number): Promise<void> {
  requireActor(ctx, "system");
  const byId = eq(verificationSteps.id, stepId);
  // Each inquiry is paid for. Moving the next check forward claims this one, and covers a crash in the middle of it.
  const claimed = await ctx.db
    .update(verificationSteps)
    .set({ nextCheckAt: addMinutes(ctx.now, RETRY_MINUTES) })
    .where(and(byId, lte(verificationSteps.nextCheckAt, ctx.now)))
    .returning({ id: verificationSteps.id });
  if (claimed.length === 0) return;

  const asked = only(await selectSteps(ctx, byId));
  const { answer, apply } = await known(CHECKS[asked.type.code])(ctx, asked);

  await transact(ctx, async (tx) => {
    const subject = await lockStep(tx, byId);
    if (subject.step.attempt !== asked.step.attempt || subject.step.status !== "checking") return;
    if (answer !== "outage" && answer !== "daily_limit")
      await withdrawAlert(tx, "vendor_unanswered", [verificationSteps, stepId]);
    await apply(tx, subject, {
      externalResponseJson: { provider: "jibit", answer, trackId: tx.requestId, at: tx.now.toISOString() },
    });
  });
}

/** Runs a nurse's due checks at once, and any that they lead to, so that she sees the result without waiting for the timer. */
export async function runDueChecks(ctx: Context, nurseId: number): Promise<void> {
  const system = systemContext(ctx.runtime, ctx);
  for (;;) {
    const [due] = await selectSteps(
      system,
      and(eq(nurseProfiles.id, nurseId), lte(verificationSteps.nextCheckAt, system.now)),
    );
    if (!due) return;
    await runVendorCheck(system, due.step.id);
  }
}
