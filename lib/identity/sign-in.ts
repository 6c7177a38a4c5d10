import { only } from "@/db/client";
import { users } from "@/db/schema";
import { audit } from "@/lib/platform/audit";
import type { Context } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { transact } from "@/lib/platform/transaction";
import { redeemCode } from "./otp";
import { type Credential, openSession } from "./session-tokens";
import { newUser } from "./users";

/** A first sign-in makes an account with no role; `enrol` gives it one. */
export async function signInWithCode(ctx: Context, input: { phone: string; code: string }): Promise<Credential> {
  await redeemCode(ctx, input);

  return transact(ctx, async (tx) => {
    const login = { phoneVerifiedAt: tx.now, lastLoginAt: tx.now, lastLoginIp: tx.ip };
    const user = only(
      await tx.db
        .insert(users)
        .values({ ...newUser(tx, input.phone), ...login })
        .onConflictDoUpdate({ target: users.phoneHash, set: login })
        .returning({ id: users.id, isActive: users.isActive, deletedAt: users.deletedAt }),
    );
    if (!user.isActive || user.deletedAt) throw new AppError("account_deactivated");

    await audit(tx, users, user.id, "signed_in");
    return openSession(tx, user.id);
  });
}
