import { and, eq, ne } from "drizzle-orm";
import { phoneChanges, releasedMark, userSessions, users } from "@/db/schema";
import { AppError } from "@/lib/platform/errors";
import { keyedHash } from "@/lib/platform/secrets";
import type { Tx } from "@/lib/platform/transaction";
import { revokeSessions } from "./sessions";
import { changeUser } from "./users";

/** The account on a number, if there is one, locked. */
export async function holderOf(tx: Tx, phone: string) {
  const { id, role, phoneHash } = users;
  return (
    await tx.db
      .select({ id, role })
      .from(users)
      .where(eq(phoneHash, keyedHash("phone", phone)))
      .for("update")
  )[0];
}

/** Frees an account's number for someone else. Nothing is sent to it for that account again. */
export const releasePhone = (tx: Tx, userId: number) => changeUser(tx, userId, { phoneHash: releasedMark(userId) });

/** Moves an account to a number, and signs out every device but the one named. */
export async function replacePhone(
  tx: Tx,
  { userId, sessionId = 0 }: { userId: number; sessionId?: number },
  phone: string,
) {
  const holder = await holderOf(tx, phone);
  if (holder?.role) throw new AppError("phone_in_use");

  // Someone who once tried signing in with the number, and went no further, left an empty account on it.
  if (holder) {
    await releasePhone(tx, holder.id);
    await changeUser(tx, holder.id, { isActive: false, deletedAt: tx.now });
  }
  const phoneHash = keyedHash("phone", phone);
  await changeUser(tx, userId, { phone, phoneHash, phoneVerifiedAt: tx.now, shahkarVerifiedAt: null });
  await tx.db.delete(phoneChanges).where(eq(phoneChanges.userId, userId));
  await revokeSessions(tx, and(eq(userSessions.userId, userId), ne(userSessions.id, sessionId)), "phone_changed");
}
