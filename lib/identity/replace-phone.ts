import { and, eq, ne } from "drizzle-orm";
import { userSessions, users } from "@/db/schema";
import type { UserActor } from "@/lib/platform/actors";
import { AppError } from "@/lib/platform/errors";
import { keyedHash } from "@/lib/platform/secrets";
import type { Tx } from "@/lib/platform/transaction";
import { revokeSessions } from "./sessions";
import { changeUser } from "./users";

/** Moves the actor's account to a number whose code has just been redeemed, and signs out every other device. */
export async function replacePhone(tx: Tx<UserActor>, phone: string): Promise<void> {
  const { userId, sessionId } = tx.actor;
  const phoneHash = keyedHash("phone", phone);
  const [holder] = await tx.db
    .select({ id: users.id, role: users.role })
    .from(users)
    .where(eq(users.phoneHash, phoneHash))
    .for("update");
  if (holder?.role) throw new AppError("phone_in_use");

  // Someone who once tried signing in with the number, and went no further, left an empty account on it.
  if (holder)
    await changeUser(tx, holder.id, { phoneHash: `released:${holder.id}`, isActive: false, deletedAt: tx.now });
  await changeUser(tx, userId, { phone, phoneHash, phoneVerifiedAt: tx.now, shahkarVerifiedAt: null });
  await revokeSessions(tx, and(eq(userSessions.userId, userId), ne(userSessions.id, sessionId)), "phone_changed");
}
