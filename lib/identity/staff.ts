import { and, asc, desc, eq, isNotNull, isNull } from "drizzle-orm";
import { only } from "@/db/client";
import { fullName, roles, type StaffRole, secondFactors, userRoles, userSessions, users } from "@/db/schema";
import { userIdOf } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import type { Context, StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { type Tx, takeTurnsOn, transact } from "@/lib/platform/transaction";
import { revokeSessions } from "./sessions";
import { newUser } from "./users";

type NewStaff = { phone: string; email: string; firstName: string; lastName: string; role: StaffRole };

/** Only the command line or a super admin makes staff. */
export async function createStaff(ctx: Context, { phone, role, ...person }: NewStaff): Promise<void> {
  if (ctx.actor.kind !== "system") requirePermission(ctx, "manage_staff");

  await transact(ctx, async (tx) => {
    const [user] = await tx.db
      .insert(users)
      .values({ ...newUser(tx, phone), ...person, role: "admin" })
      // Someone who once tried signing in, and chose no role, left an empty account on the number.
      .onConflictDoUpdate({
        target: users.phoneHash,
        set: { ...person, role: "admin", updatedAt: tx.now },
        setWhere: and(isNull(users.role), users.isActive),
      })
      .returning({ id: users.id });
    if (!user) throw new AppError("phone_in_use");
    await revokeSessions(tx, eq(userSessions.userId, user.id), "made_staff");

    const { roleId } = only(await tx.db.select({ roleId: roles.id }).from(roles).where(eq(roles.code, role)));
    await tx.db.insert(userRoles).values({ userId: user.id, roleId, grantedBy: userIdOf(tx.actor), grantedAt: tx.now });
    await audit(tx, users, user.id, "staff_created", { role });
  });
}

const liveGrant = isNull(userRoles.revokedAt);

export async function hasSuperAdmin(ctx: Context): Promise<boolean> {
  const left = await ctx.db
    .select({ id: users.id })
    .from(userRoles)
    .innerJoin(roles, eq(roles.id, userRoles.roleId))
    .innerJoin(users, eq(users.id, userRoles.userId))
    .where(and(liveGrant, eq(roles.code, "super_admin"), users.isActive));
  return left.length > 0;
}

/** Call it after the change, with `takeTurnsOn(tx, STAFF_LOCK)` before: two super admins must not remove each other at once. */
export async function requireASuperAdmin(tx: Tx): Promise<void> {
  if (!(await hasSuperAdmin(tx))) throw new AppError("last_super_admin");
}

export const STAFF_LOCK = "staff";

/** Grants what is new and revokes what is gone. A revoked grant stays as history, and either applies on their next request. */
export async function setStaffRoles(ctx: StaffContext, input: { code: string; roles: StaffRole[] }): Promise<void> {
  requirePermission(ctx, "manage_staff");
  await transact(ctx, async (tx) => {
    await takeTurnsOn(tx, STAFF_LOCK);
    const { userId } = found(
      await tx.db
        .select({ userId: users.id })
        .from(users)
        .where(and(eq(users.code, input.code), eq(users.role, "admin"))),
    );
    const theirs = and(eq(userRoles.userId, userId), liveGrant);
    const held = await tx.db.select().from(userRoles).where(theirs);

    for (const { id: roleId, code: role } of await tx.db.select().from(roles)) {
      const [has, shouldHave] = [held.some((grant) => grant.roleId === roleId), input.roles.includes(role)];
      if (has === shouldHave) continue;
      if (shouldHave)
        await tx.db.insert(userRoles).values({ userId, roleId, grantedBy: tx.actor.userId, grantedAt: tx.now });
      else
        await tx.db
          .update(userRoles)
          .set({ revokedAt: tx.now, revokedBy: tx.actor.userId })
          .where(and(theirs, eq(userRoles.roleId, roleId)));
      await audit(tx, users, userId, shouldHave ? "role_granted" : "role_revoked", { role });
    }
    await requireASuperAdmin(tx);
  });
}

export type StaffMember = Awaited<ReturnType<typeof listStaff>>[number];

/** Everyone who is or was staff, with every grant that they have had. */
export async function listStaff(ctx: StaffContext) {
  requirePermission(ctx, "manage_staff");
  const [members, grants] = await Promise.all([
    ctx.db
      .select({
        id: users.id,
        code: users.code,
        name: fullName,
        email: users.email,
        isActive: users.isActive,
        hasSecondFactor: isNotNull(secondFactors.userId).mapWith(Boolean),
      })
      .from(users)
      .leftJoin(secondFactors, eq(secondFactors.userId, users.id))
      .where(eq(users.role, "admin"))
      .orderBy(desc(users.isActive), asc(users.id)),
    ctx.db
      .select({ grant: userRoles, role: roles.code })
      .from(userRoles)
      .innerJoin(roles, eq(roles.id, userRoles.roleId))
      .orderBy(asc(userRoles.id)),
  ]);
  const nameOf = (userId: number | null) => members.find(({ id }) => id === userId)?.name ?? null;
  return members.map(({ id, ...member }) => {
    const history = grants
      .filter(({ grant }) => grant.userId === id)
      .map(({ grant, role }) => ({
        role,
        grantedAt: grant.grantedAt,
        grantedBy: nameOf(grant.grantedBy),
        revokedAt: grant.revokedAt,
        revokedBy: nameOf(grant.revokedBy),
      }));
    return {
      ...member,
      isMe: id === ctx.actor.userId,
      history,
      roles: history.filter(({ revokedAt }) => !revokedAt).map(({ role }) => role),
    };
  });
}
