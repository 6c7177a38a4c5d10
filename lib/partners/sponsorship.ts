import { and, eq } from "drizzle-orm";
import { nurseProfiles, partnerCenters, users } from "@/db/schema";
import { changeNurse } from "@/lib/identity/nurse-profile";
import { audit } from "@/lib/platform/audit";
import type { Context, StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { keyedHash } from "@/lib/platform/secrets";
import { type Tx, transact } from "@/lib/platform/transaction";

/** What a booking freezes of the nurse's centre. One that is switched off sponsors nobody. */
export async function sponsorOf(ctx: Context, nurseId: number) {
  const [sponsor] = await ctx.db
    .select({ partnerCenterId: partnerCenters.id, partnerCommissionRate: partnerCenters.commissionRate })
    .from(nurseProfiles)
    .innerJoin(partnerCenters, eq(partnerCenters.id, nurseProfiles.partnerCenterId))
    .where(and(eq(nurseProfiles.id, nurseId), partnerCenters.isActive));
  return sponsor ?? { partnerCenterId: null, partnerCommissionRate: null };
}

export async function nurseByPhone(ctx: Context, phone: string) {
  const { id, userId, partnerCenterId } = nurseProfiles;
  const [nurse] = await ctx.db
    .select({ id, userId, partnerCenterId })
    .from(nurseProfiles)
    .innerJoin(users, eq(users.id, userId))
    .where(eq(users.phoneHash, keyedHash("phone", phone)));
  if (!nurse) throw new AppError("no_such_nurse");
  return nurse;
}

async function setSponsor(
  tx: Tx,
  nurse: { id: number; partnerCenterId: number | null },
  partnerCenterId: number | null,
) {
  await changeNurse(tx, nurse.id, { partnerCenterId });
  await audit(tx, nurseProfiles, nurse.id, "changed", {
    partnerCenterId: { from: nurse.partnerCenterId, to: partnerCenterId },
  });
}

export async function sponsorNurse(ctx: StaffContext, input: { code: string; phone: string }): Promise<void> {
  requirePermission(ctx, "manage_partners");
  await transact(ctx, async (tx) => {
    const center = found(await tx.db.select().from(partnerCenters).where(eq(partnerCenters.code, input.code)));
    const nurse = await nurseByPhone(tx, input.phone);
    if (nurse.partnerCenterId) throw new AppError("already_sponsored");
    await setSponsor(tx, nurse, center.id);
  });
}

export async function endSponsorship(ctx: StaffContext, { code }: { code: string }): Promise<void> {
  requirePermission(ctx, "manage_partners");
  await transact(ctx, async (tx) =>
    setSponsor(tx, found(await tx.db.select().from(nurseProfiles).where(eq(nurseProfiles.code, code))), null),
  );
}
