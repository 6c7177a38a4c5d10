import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { fullName, users } from "@/db/schema";
import { USER_KINDS } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { type Context, requireActor, type UserContext } from "@/lib/platform/context";
import { stamps } from "@/lib/platform/lifecycle";
import { keyedHash } from "@/lib/platform/secrets";
import type { Tx } from "@/lib/platform/transaction";

/** The columns that every new user starts with. */
export function newUser(ctx: Context, phone: string) {
  return { code: newCode("user"), phone, phoneHash: keyedHash("phone", phone), ...stamps(ctx) };
}

export async function myAccount(ctx: UserContext) {
  requireActor(ctx, ...USER_KINDS);
  return only(
    await ctx.db.select({ name: fullName, phone: users.phone }).from(users).where(eq(users.id, ctx.actor.userId)),
  );
}

/** Audits which columns changed, never their values. */
export async function changeUser(tx: Tx, userId: number, changes: Partial<typeof users.$inferInsert>): Promise<void> {
  await tx.db
    .update(users)
    .set({ ...changes, updatedAt: tx.now })
    .where(eq(users.id, userId));
  await audit(tx, users, userId, "changed", { set: Object.keys(changes) });
}

/** What a browser seals this user's unsent forms with, so that its next user cannot read them. */
export function draftKey(ctx: Context): string {
  requireActor(ctx, ...USER_KINDS);
  return keyedHash("draft", String(ctx.actor.userId));
}
