import { eq } from "drizzle-orm";
import { nurseProfiles } from "@/db/schema";
import { nurseIdentity } from "@/lib/identity/nurse-profile";
import type { StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { transact } from "@/lib/platform/transaction";
import { raiseAlert, withdrawAlert } from "@/lib/support/alerts";
import { liftSuspension, markSuspended } from "@/lib/verification/roll-up";
import { warnFamiliesOf } from "./coming-visits";

async function nurseIdOf(ctx: StaffContext, code: string): Promise<number> {
  requirePermission(ctx, "suspend_nurses");
  return found(await ctx.db.select({ id: nurseProfiles.id }).from(nurseProfiles).where(eq(nurseProfiles.code, code)))
    .id;
}

/** Takes her out of search, stops acceptances and holds her payouts. */
export async function suspendNurse(
  ctx: StaffContext,
  { code, reason }: { code: string; reason: string },
): Promise<void> {
  const nurseId = await nurseIdOf(ctx, code);
  await transact(ctx, async (tx) => {
    await markSuspended(tx, nurseId, reason);
    const evidence = {
      code,
      nurseName: (await nurseIdentity(tx, nurseId)).name,
      visits: await warnFamiliesOf(tx, nurseId),
    };
    await raiseAlert(tx, { type: "nurse_suspended", about: [nurseProfiles, nurseId], evidence });
  });
}

export async function reinstateNurse(ctx: StaffContext, { code }: { code: string }): Promise<void> {
  const nurseId = await nurseIdOf(ctx, code);
  await transact(ctx, async (tx) => {
    await liftSuspension(tx, nurseId);
    await withdrawAlert(tx, "nurse_suspended", [nurseProfiles, nurseId]);
  });
}
