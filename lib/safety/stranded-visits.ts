import { and, eq, gt, isNull, not, notInArray, type SQL, sql } from "drizzle-orm";
import {
  bookingSessions,
  categoryRequiredSteps,
  nurseProfiles,
  nurseServiceVariants,
  nurseVerifications,
  users,
  verificationSteps,
  verificationStepTypes,
} from "@/db/schema";
import { isNotExtraTime } from "@/lib/booking/sessions";
import { nurseIdentity } from "@/lib/identity/nurse-profile";
import { type Context, requireActor, type SystemContext } from "@/lib/platform/context";
import { transact } from "@/lib/platform/transaction";
import { nurseMayDeliverVariant } from "@/lib/search-index/bookable";
import { lockNurse } from "@/lib/search-index/refresh-index";
import { raiseAlert } from "@/lib/support/alerts";
import { SHAHKAR } from "@/lib/verification/step-codes";
import { putVisitsOnNotice } from "./coming-visits";

/** Every way of failing `nurseMayDeliverVariant`, each asked apart so that it starts from a small index. */
const CAUSES = [
  sql`(not ${nurseProfiles.isVerified} or ${nurseProfiles.deletedAt} is not null)`,
  sql`(not ${users.isActive} or ${users.deletedAt} is not null)`,
  sql`exists (select from ${categoryRequiredSteps})
    and ${nurseServiceVariants.serviceCategoryId} in (select service_category_id from ${categoryRequiredSteps})`,
];

async function strandedNurses(ctx: Context): Promise<number[]> {
  // A new SIM takes her standing away only until Shahkar answers, which is usually at once.
  const awaitingShahkar = ctx.db
    .select({ id: nurseVerifications.nurseId })
    .from(verificationSteps)
    .innerJoin(verificationStepTypes, eq(verificationStepTypes.id, verificationSteps.stepTypeId))
    .innerJoin(nurseVerifications, eq(nurseVerifications.id, verificationSteps.nurseVerificationId))
    .where(and(eq(verificationStepTypes.code, SHAHKAR), eq(verificationSteps.status, "checking")));
  const strandedAmong = (candidates: SQL) =>
    ctx.db
      .select({ id: nurseProfiles.id })
      .from(bookingSessions)
      .innerJoin(nurseServiceVariants, eq(nurseServiceVariants.id, bookingSessions.variantId))
      .innerJoin(nurseProfiles, eq(nurseProfiles.id, bookingSessions.nurseId))
      .innerJoin(users, eq(users.id, nurseProfiles.userId))
      .where(
        and(
          candidates,
          eq(bookingSessions.status, "scheduled"),
          gt(bookingSessions.endsAt, ctx.now),
          isNull(bookingSessions.cancelAt),
          isNotExtraTime,
          not(nurseMayDeliverVariant),
          notInArray(nurseProfiles.id, awaitingShahkar),
        ),
      );
  const rows = await Promise.all(CAUSES.map(strandedAmong));
  return [...new Set(rows.flat().map(({ id }) => id))];
}

/** Finds paid visits whose nurse may no longer make them, whatever the cause, and tells their families and staff. */
export async function reportStrandedVisits(ctx: SystemContext): Promise<void> {
  requireActor(ctx, "system");
  for (const nurseId of await strandedNurses(ctx)) {
    await transact(ctx, async (tx) => {
      await lockNurse(tx, nurseId);
      if (!(await strandedNurses(tx)).includes(nurseId)) return;
      const { code, name } = await nurseIdentity(tx, nurseId);
      const evidence = { code, nurseName: name, visits: await putVisitsOnNotice(tx, nurseId) };
      await raiseAlert(tx, { type: "verification_lost", about: [nurseProfiles, nurseId], evidence });
    });
  }
}
