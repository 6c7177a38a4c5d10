import { and, eq, ne, not } from "drizzle-orm";
import { only } from "@/db/client";
import { secondFactors, userSessions, users } from "@/db/schema";
import { audit } from "@/lib/platform/audit";
import { randomLetters } from "@/lib/platform/codes";
import { type Context, requireActor } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { keyedHash } from "@/lib/platform/secrets";
import { type Tx, transact } from "@/lib/platform/transaction";
import { RECOVERY_CODE_LENGTH } from "./inputs";
import {
  type FactorHolder,
  factorOf,
  forgiveGuesses,
  lockFactor,
  mySecondFactor,
  recoveryHash,
  withSecondFactor,
} from "./second-factor";
import { revokeSessions } from "./sessions";
import { newTotpSecret, stepOfCode, totpAddress } from "./totp";

const RECOVERY_CODES = 10;
const thisSession = ({ actor }: Tx<FactorHolder>) =>
  and(eq(userSessions.id, actor.sessionId), not(userSessions.isRevoked));

async function offerSecret(tx: Tx<FactorHolder>) {
  const secret = newTotpSecret();
  await tx.db.update(userSessions).set({ pendingTotpSecret: secret }).where(thisSession(tx));
  const { email } = only(await tx.db.select({ email: users.email }).from(users).where(eq(users.id, tx.actor.userId)));
  return { secret, address: totpAddress(secret, email ?? "") };
}

/** A secret for the app. Replacing a factor takes a code of the old one, which stands until the new one is confirmed. */
export async function beginSecondFactor(ctx: Context<FactorHolder>, input: { currentCode: string | null }) {
  requireActor(ctx, "staff", "challenged");
  if (input.currentCode) return withSecondFactor(ctx, input.currentCode, offerSecret);
  return transact(ctx, async (tx) => {
    await lockFactor(tx, tx.actor.userId);
    if (await mySecondFactor(tx)) throw new AppError("second_factor_wrong");
    return offerSecret(tx);
  });
}

/** Signs out every other device. The recovery codes are returned this once, and only their hashes are kept. */
export async function confirmSecondFactor(ctx: Context<FactorHolder>, input: { code: string }) {
  requireActor(ctx, "staff", "challenged");
  const { userId, sessionId } = ctx.actor;
  return transact(ctx, async (tx) => {
    await lockFactor(tx, userId);
    const [session] = await tx.db.select().from(userSessions).where(thisSession(tx));
    const totpSecret = session?.pendingTotpSecret;
    if (!totpSecret) throw new AppError("state_changed");
    const lastStep = stepOfCode(totpSecret, input.code);
    if (lastStep === null) throw new AppError("second_factor_wrong");

    const recoveryCodes = Array.from({ length: RECOVERY_CODES }, () => randomLetters(RECOVERY_CODE_LENGTH));
    const recoveryCodeHashes = recoveryCodes.map((code) => recoveryHash(userId, code));
    const factor = { totpSecret, lastStep, recoveryCodeHashes, createdAt: tx.now };
    await tx.db
      .insert(secondFactors)
      .values({ userId, ...factor })
      .onConflictDoUpdate({ target: secondFactors.userId, set: factor });
    await tx.db
      .update(userSessions)
      .set({ pendingTotpSecret: null, secondFactorPassedAt: tx.now })
      .where(thisSession(tx));
    await revokeSessions(
      tx,
      and(eq(userSessions.userId, userId), ne(userSessions.id, sessionId)),
      "second_factor_changed",
    );
    await audit(tx, users, userId, "second_factor_set");
    return { recoveryCodes };
  });
}

/** For someone who has lost both the app and the codes. The command line does it for the last super admin. */
export async function resetSecondFactor(ctx: Context, whose: { code: string } | { phone: string }): Promise<void> {
  if (ctx.actor.kind !== "system") requirePermission(ctx, "manage_staff");
  await transact(ctx, async (tx) => {
    const named = "code" in whose ? eq(users.code, whose.code) : eq(users.phoneHash, keyedHash("phone", whose.phone));
    const { userId } = found(
      await tx.db
        .select({ userId: users.id })
        .from(users)
        .where(and(named, eq(users.role, "admin"))),
    );
    // Or a screen left unlocked would be enough to take the account for good.
    if (tx.actor.kind === "staff" && tx.actor.userId === userId) throw new AppError("own_second_factor");

    await lockFactor(tx, userId);
    await tx.db.delete(secondFactors).where(factorOf(userId));
    await forgiveGuesses(tx, userId);
    await revokeSessions(tx, eq(userSessions.userId, userId), "second_factor_changed");
    await audit(tx, users, userId, "second_factor_reset");
  });
}
