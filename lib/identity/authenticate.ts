import { and, eq, isNull, sql } from "drizzle-orm";
import { customerProfiles, nurseProfiles, partnerCenters, roles, type StaffRole, userRoles, users } from "@/db/schema";
import type { Actor } from "@/lib/platform/actors";
import type { Context } from "@/lib/platform/context";
import { needsSecondFactor } from "./second-factor";
import { type Credential, liveSession } from "./session-tokens";

const ANONYMOUS: Actor = { kind: "anonymous" };

/** Who a credential belongs to right now. Runs on every request, so revocations and role changes apply at once. */
export async function authenticate(ctx: Context, credential: Credential | null): Promise<Actor> {
  const session = credential && (await liveSession(ctx, credential));
  if (!session) return ANONYMOUS;
  const signedIn = { userId: session.userId, sessionId: session.id };
  const actor = await actorOf(ctx, signedIn);
  if (session.isUnconfirmed && actor.kind !== "anonymous") return { ...signedIn, kind: "returning" };
  const isChallenged = actor.kind === "staff" && !session.secondFactorPassedAt && (await needsSecondFactor(ctx, actor));
  return isChallenged ? { ...signedIn, kind: "challenged" } : actor;
}

async function actorOf(ctx: Context, signedIn: { userId: number; sessionId: number }): Promise<Actor> {
  const [user] = await ctx.db
    .select({
      role: users.role,
      customerId: customerProfiles.id,
      nurseId: nurseProfiles.id,
      partnerCenterId: partnerCenters.id,
      staffRoles: sql<StaffRole[]>`array(
        select ${roles.code} from ${userRoles} join ${roles} on ${roles.id} = ${userRoles.roleId}
        where ${userRoles.userId} = ${users.id} and ${userRoles.revokedAt} is null)`,
    })
    .from(users)
    .leftJoin(customerProfiles, eq(customerProfiles.userId, users.id))
    .leftJoin(nurseProfiles, eq(nurseProfiles.userId, users.id))
    .leftJoin(partnerCenters, and(eq(partnerCenters.adminUserId, users.id), partnerCenters.isActive))
    .where(and(eq(users.id, signedIn.userId), users.isActive, isNull(users.deletedAt)));
  if (!user) return ANONYMOUS;

  const { role, customerId, nurseId, partnerCenterId, staffRoles } = user;
  if (role === null) return { ...signedIn, kind: "newcomer" };
  if (role === "admin") return { ...signedIn, kind: "staff", roles: staffRoles };
  if (customerId) return { ...signedIn, kind: "family", customerId };
  if (nurseId) return { ...signedIn, kind: "nurse", nurseId };
  if (partnerCenterId) return { ...signedIn, kind: "partner", partnerCenterId };
  return ANONYMOUS;
}
