import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { users } from "@/db/schema";
import { audit } from "@/lib/platform/audit";
import type { Context } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { transact } from "@/lib/platform/transaction";
import { mayHaveChangedHands } from "./idle-accounts";
import { redeemCode } from "./otp";
import { type Credential, openSession } from "./session-tokens";
import { newUser } from "./users";

/** A first sign-in makes an account with no role; `enrol` gives it one. */
export async function signInWithCode(ctx: Context, input: { phone: string; code: string }): Promise<Credential> {
  await redeemCode(ctx, input);

  return transact(ctx, async (tx) => {
    const user = only(
      await tx.db
        .insert(users)
        .values(newUser(tx, input.phone))
        .onConflictDoUpdate({ target: users.phoneHash, set: { updatedAt: tx.now } })
        .returning(),
    );
    if (!user.isActive || user.deletedAt) throw new AppError("account_deactivated");

    const isUnconfirmed = await mayHaveChangedHands(tx, user);
    if (!isUnconfirmed) {
      const login = { phoneVerifiedAt: tx.now, lastLoginAt: tx.now, lastLoginIp: tx.ip };
      await tx.db.update(users).set(login).where(eq(users.id, user.id));
    }
    await audit(tx, users, user.id, isUnconfirmed ? "signed_in_after_idling" : "signed_in");
    return openSession(tx, user.id, { isUnconfirmed });
  });
}
