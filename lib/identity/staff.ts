import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { roles, type StaffRole, userRoles, users } from "@/db/schema";
import { userIdOf } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import type { Context } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { transact } from "@/lib/platform/transaction";
import { newUser } from "./users";

type NewStaff = { phone: string; email: string; firstName: string; lastName: string; role: StaffRole };

/** Only the command line or a super admin makes staff. */
export async function createStaff(ctx: Context, { phone, role, ...person }: NewStaff): Promise<void> {
  if (ctx.actor.kind !== "system") requirePermission(ctx, "manage_staff");

  await transact(ctx, async (tx) => {
    const [user] = await tx.db
      .insert(users)
      .values({ ...newUser(tx, phone), ...person, role: "admin" })
      .onConflictDoNothing({ target: users.phoneHash })
      .returning({ id: users.id });
    if (!user) throw new AppError("phone_in_use");

    const { roleId } = only(await tx.db.select({ roleId: roles.id }).from(roles).where(eq(roles.code, role)));
    await tx.db.insert(userRoles).values({ userId: user.id, roleId, grantedBy: userIdOf(tx.actor), grantedAt: tx.now });
    await audit(tx, users, user.id, "staff_created", { role });
  });
}
