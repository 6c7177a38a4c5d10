import { asc, eq } from "drizzle-orm";
import { only } from "@/db/client";
import { fullName, nurseProfiles, partnerCenters, users } from "@/db/schema";
import { type PartnerContext, requireActor } from "@/lib/platform/context";
import { pageOf } from "@/lib/platform/paging";

export async function myCenter(ctx: PartnerContext) {
  requireActor(ctx, "partner");
  const { id, name, mohEstablishmentPermitNo: permitNo } = partnerCenters;
  return only(await ctx.db.select({ name, permitNo }).from(partnerCenters).where(eq(id, ctx.actor.partnerCenterId)));
}

export async function listSponsoredNurses(ctx: PartnerContext, page: number) {
  requireActor(ctx, "partner");
  const { code, isVerified, totalCompletedBookings } = nurseProfiles;
  const nurses = ctx.db
    .select({ code, name: fullName, isVerified, totalCompletedBookings })
    .from(nurseProfiles)
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .where(eq(nurseProfiles.partnerCenterId, ctx.actor.partnerCenterId))
    .orderBy(asc(users.lastName), asc(nurseProfiles.id));
  return pageOf(nurses, page);
}
