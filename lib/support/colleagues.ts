import { and, eq, inArray, isNull } from "drizzle-orm";
import { fullName, roles, type StaffRole, userRoles, users } from "@/db/schema";
import { type Context, requireActor, type StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { type Permission, rolesWith } from "@/lib/platform/permissions";

export function staffIn(ctx: Context, staffRoles: StaffRole[]) {
  return ctx.db
    .selectDistinct({ id: users.id, code: users.code, name: fullName })
    .from(users)
    .innerJoin(userRoles, and(eq(userRoles.userId, users.id), isNull(userRoles.revokedAt)))
    .innerJoin(roles, eq(roles.id, userRoles.roleId))
    .where(and(users.isActive, inArray(roles.code, staffRoles)))
    .orderBy(users.id);
}

export const staffWith = (ctx: Context, ...permissions: Permission[]) => staffIn(ctx, rolesWith(...permissions));

/** The staff who hold any of these permissions, and so could be given the work. */
export async function colleaguesWith(ctx: StaffContext, ...permissions: Permission[]) {
  requireActor(ctx, "staff");
  return staffWith(ctx, ...permissions);
}

export async function assigneeIdOf(
  ctx: StaffContext,
  code: string | null,
  ...permissions: Permission[]
): Promise<number | null> {
  return code
    ? found((await colleaguesWith(ctx, ...permissions)).filter((colleague) => colleague.code === code)).id
    : null;
}
