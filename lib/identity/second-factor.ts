import { eq, sql } from "drizzle-orm";
import { secondFactors, userSessions, users } from "@/db/schema";
import type { ChallengedActor, StaffActor } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import { type Context, requireActor } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { limitRate, resetRate } from "@/lib/platform/rate-limit";
import { keyedHash } from "@/lib/platform/secrets";
import { type Tx, takeTurnsOn, transact } from "@/lib/platform/transaction";
import { stepOfCode } from "./totp";

export type FactorHolder = StaffActor | ChallengedActor;

const GUESS_LIMITS = [
  { uses: 5, minutes: 15 },
  { uses: 20, minutes: 24 * 60 },
];
const guessLimit = (userId: number, minutes: number) => `second-factor:${userId}:${minutes}`;
export const factorOf = (userId: number) => eq(secondFactors.userId, userId);
export const lockFactor = (tx: Tx, userId: number) => takeTurnsOn(tx, `second-factor:${userId}`);
export const recoveryHash = (userId: number, code: string) => keyedHash("recovery_code", `${userId}:${code}`);

/** Always in live mode. In the demo, only for someone who has chosen to set one up. */
export async function needsSecondFactor(ctx: Context, { userId }: StaffActor): Promise<boolean> {
  return ctx.runtime.env.BALINYAAR_MODE === "live" || (await ctx.db.$count(secondFactors, factorOf(userId))) > 0;
}

/** Null until one is set up. */
export async function mySecondFactor(ctx: Context) {
  requireActor(ctx, "staff", "challenged");
  const [factor] = await ctx.db
    .select({
      since: secondFactors.createdAt,
      recoveryCodesLeft: sql<number>`cardinality(${secondFactors.recoveryCodeHashes})`,
    })
    .from(secondFactors)
    .where(factorOf(ctx.actor.userId));
  return factor ?? null;
}

export async function forgiveGuesses(ctx: Context, userId: number): Promise<void> {
  for (const { minutes } of GUESS_LIMITS) await resetRate(ctx, guessLimit(userId, minutes));
}

/** Uses up a code from the app, or a recovery code, and does `work` in the same commit. */
export async function withSecondFactor<Result>(
  ctx: Context<FactorHolder>,
  code: string,
  work: (tx: Tx<FactorHolder>) => Promise<Result>,
): Promise<Result> {
  const { userId } = ctx.actor;
  for (const limit of GUESS_LIMITS) await limitRate(ctx, guessLimit(userId, limit.minutes), limit);

  return transact(ctx, async (tx) => {
    await lockFactor(tx, userId);
    const [factor] = await tx.db.select().from(secondFactors).where(factorOf(userId));
    if (!factor) throw new AppError("state_changed");

    const step = stepOfCode(factor.totpSecret, code);
    const left = factor.recoveryCodeHashes.filter((hash) => hash !== recoveryHash(userId, code));
    const isRecovery = left.length < factor.recoveryCodeHashes.length;
    if (step === null && !isRecovery) throw new AppError("second_factor_wrong");
    if (step !== null && step <= factor.lastStep) throw new AppError("second_factor_used");

    await tx.db
      .update(secondFactors)
      .set({ lastStep: step ?? factor.lastStep, recoveryCodeHashes: left })
      .where(factorOf(userId));
    await audit(tx, users, userId, isRecovery ? "recovery_code_used" : "second_factor_passed");
    await forgiveGuesses(tx, userId);
    return work(tx);
  });
}

/** Makes this session a staff session. */
export async function passSecondFactor(ctx: Context<ChallengedActor>, input: { code: string }): Promise<void> {
  requireActor(ctx, "challenged");
  await withSecondFactor(ctx, input.code, (tx) =>
    tx.db.update(userSessions).set({ secondFactorPassedAt: tx.now }).where(eq(userSessions.id, tx.actor.sessionId)),
  );
}
