import { and, eq, inArray, isNull } from "drizzle-orm";
import { fullName, roles, userRoles, users } from "@/db/schema";
import { requireActor, type StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { type Permission, rolesWith } from "@/lib/platform/permissions";

/** The staff who hold any of these permissions, and so could be given the work. */
export async function colleaguesWith(ctx: StaffContext, ...permissions: Permission[]) {
  requireActor(ctx, "staff");
  return ctx.db
    .selectDistinct({ id: users.id, code: users.code, name: fullName })
    .from(users)
    .innerJoin(userRoles, and(eq(userRoles.userId, users.id), isNull(userRoles.revokedAt)))
    .innerJoin(roles, eq(roles.id, userRoles.roleId))
    .where(and(users.isActive, inArray(roles.code, rolesWith(...permissions))))
    .orderBy(users.id);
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
