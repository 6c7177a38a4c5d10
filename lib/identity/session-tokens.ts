import { randomBytes } from "node:crypto";
import { addDays, addMinutes } from "date-fns";
import { and, eq, gt, isNull, not } from "drizzle-orm";
import { only } from "@/db/client";
import { userSessions } from "@/db/schema";
import { newCode } from "@/lib/platform/codes";
import type { Context } from "@/lib/platform/context";
import { keyedHash } from "@/lib/platform/secrets";
import { type Tx, transact } from "@/lib/platform/transaction";
import { revokeSessions } from "./sessions";

export const SESSION_DAYS = 30;
const ROTATE_AFTER_MINUTES = 60;
/** Long enough for requests that left other tabs before the new cookie arrived. */
const OVERLAP_MINUTES = 2;

/** What the cookie carries. next-auth encrypts and signs it, so a session code cannot be made up. */
export type Credential = { session: string; token: string; rotateAt: number };

type Session = typeof userSessions.$inferSelect;

const hashOf = (token: string) => keyedHash("session", token);

/** Derived, not random: tabs that rotate at the same moment all get the same new token. */
const successorOf = (token: string) => keyedHash("next_session", token);

function credentialOf(session: Session, token: string): Credential {
  return { session: session.code, token, rotateAt: addMinutes(session.rotatedAt, ROTATE_AFTER_MINUTES).getTime() };
}

export async function openSession(tx: Tx, userId: number, { isUnconfirmed = false } = {}): Promise<Credential> {
  const token = randomBytes(32).toString("base64url");
  const session = only(
    await tx.db
      .insert(userSessions)
      .values({
        code: newCode("session"),
        userId,
        isUnconfirmed,
        refreshTokenHash: hashOf(token),
        rotatedAt: tx.now,
        deviceInfo: tx.userAgent,
        ipAddress: tx.ip,
        expiresAt: addDays(tx.now, SESSION_DAYS),
        createdAt: tx.now,
      })
      .returning(),
  );
  return credentialOf(session, token);
}

/**
 * The live session that a credential belongs to. An old token stays good until the browser has shown its successor,
 * since the reply that carried it may have been lost. After that, an old token means that two parties hold this
 * session, and it ends for both.
 */
export async function liveSession(ctx: Context, credential: Credential): Promise<Session | null> {
  const { now } = ctx;
  const byCode = eq(userSessions.code, credential.session);
  const [session] = await ctx.db
    .select()
    .from(userSessions)
    .where(and(byCode, not(userSessions.isRevoked), gt(userSessions.expiresAt, now)));
  if (!session) return null;

  const hash = hashOf(credential.token);
  const overlapEndsAt = session.previousTokenExpiresAt;
  if (hash === session.refreshTokenHash) {
    if (session.previousTokenHash && !overlapEndsAt) {
      await ctx.db
        .update(userSessions)
        .set({ previousTokenExpiresAt: addMinutes(now, OVERLAP_MINUTES) })
        .where(and(byCode, eq(userSessions.refreshTokenHash, hash), isNull(userSessions.previousTokenExpiresAt)));
    }
    return session;
  }
  if (hash === session.previousTokenHash && (!overlapEndsAt || now < overlapEndsAt)) return session;

  await transact(ctx, (tx) => revokeSessions(tx, byCode, "token_reused"));
  return null;
}

/** The credential that should replace this one, or null if its session is over. Each rotation extends the session. */
export async function rotateCredential(ctx: Context, credential: Credential): Promise<Credential | null> {
  const session = await liveSession(ctx, credential);
  if (!session) return null;

  const { now } = ctx;
  const next = successorOf(credential.token);
  await ctx.db
    .update(userSessions)
    .set({
      refreshTokenHash: hashOf(next),
      previousTokenHash: hashOf(credential.token),
      previousTokenExpiresAt: null,
      rotatedAt: now,
      ipAddress: ctx.ip,
      expiresAt: addDays(now, SESSION_DAYS),
    })
    .where(and(eq(userSessions.id, session.id), eq(userSessions.refreshTokenHash, hashOf(credential.token))));
  return credentialOf({ ...session, rotatedAt: now }, next);
}

export async function signOutCredential(ctx: Context, credential: Credential): Promise<void> {
  await transact(ctx, (tx) => revokeSessions(tx, eq(userSessions.code, credential.session), "signed_out"));
}
