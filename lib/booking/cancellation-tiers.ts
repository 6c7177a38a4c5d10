import { and, asc, desc, eq } from "drizzle-orm";
import { only } from "@/db/client";
import { cancellationPolicies } from "@/db/schema";
import type { CancellationTier } from "@/db/snapshots";
import { audit } from "@/lib/platform/audit";
import type { Context, StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { requirePermission } from "@/lib/platform/permissions";
import { takeTurnsOn, transact } from "@/lib/platform/transaction";
import type { Settings } from "@/lib/settings/definitions";
import type { TiersInput } from "./inputs";

const policies = cancellationPolicies;

/** Public. The family's own first, from the earliest notice to the latest. */
export function cancellationTiers(ctx: Context): Promise<CancellationTier[]> {
  const { id, code, appliesTo, event, hoursBeforeStartMin, hoursBeforeStartMax, isActive, refundPercentage } = policies;
  return ctx.db
    .select({ code, appliesTo, event, hoursBeforeStartMin, hoursBeforeStartMax, refundBp: refundPercentage })
    .from(policies)
    .where(eq(isActive, true))
    .orderBy(desc(eq(appliesTo, "customer")), asc(event), desc(hoursBeforeStartMax), asc(id));
}

/** For visits that an admission to hospital, or a death, cancels with more than its notice. */
export const admissionTier = (settings: Settings): CancellationTier => ({
  code: "admission",
  appliesTo: "customer",
  event: "admission",
  hoursBeforeStartMin: settings.admission_notice_hours,
  hoursBeforeStartMax: null,
  refundBp: settings.admission_refund_rate,
});

/** The part that staff can change, in the shape of its form. */
export async function familyTiers(ctx: Context): Promise<TiersInput> {
  const own = (await cancellationTiers(ctx)).filter(({ appliesTo }) => appliesTo === "customer");
  return {
    tiers: own
      .filter(({ event }) => event === "cancellation")
      .map((tier) => ({ from: tier.hoursBeforeStartMin ?? 0, to: tier.hoursBeforeStartMax, refundBp: tier.refundBp }))
      .reverse(),
    noShowRefundBp: own.find(({ event }) => event === "no_show")?.refundBp ?? 0,
  };
}

/** Every notice, from none to any, must fall in exactly one tier. */
function checkCoverage(ascending: TiersInput["tiers"]): void {
  let coveredUntil: number | null = 0;
  for (const { from, to } of ascending) {
    if (to !== null && to <= from) throw new AppError("tier_is_empty", { hours: from });
    if (coveredUntil === null || from < coveredUntil) throw new AppError("tiers_overlap", { hours: from });
    if (from > coveredUntil) throw new AppError("tiers_have_gap", { hours: coveredUntil });
    coveredUntil = to;
  }
  if (coveredUntil !== null) throw new AppError("tiers_have_gap", { hours: coveredUntil });
}

const describe = ({ tiers }: TiersInput) =>
  tiers.map(({ from, to, refundBp }) => `${from}-${to ?? "∞"}: ${refundBp / 100}%`).join(", ");

/** For requests made from now on. A cancellation by the nurse or by staff always returns everything. */
export async function setFamilyTiers(ctx: StaffContext, input: TiersInput): Promise<void> {
  requirePermission(ctx, "manage_money_settings");
  const tiers = input.tiers.toSorted((a, b) => a.from - b.from);
  checkCoverage(tiers);

  await transact(ctx, async (tx) => {
    await takeTurnsOn(tx, "cancellation-tiers");
    const before = await familyTiers(tx);
    const familyOn = (event: "cancellation" | "no_show") =>
      and(eq(policies.appliesTo, "customer"), eq(policies.event, event));
    // Requests hold their own copy, so the old rows are not needed.
    await tx.db.delete(policies).where(familyOn("cancellation"));
    await tx.db.insert(policies).values(
      tiers.map(({ from, to, refundBp }) => ({
        code: `customer_from_${from}h`,
        appliesTo: "customer" as const,
        event: "cancellation" as const,
        // No lower end on the last tier: it also covers a visit whose time has begun.
        hoursBeforeStartMin: from || null,
        hoursBeforeStartMax: to,
        refundPercentage: refundBp,
        ...stamps(tx),
      })),
    );
    const noShow = only(
      await tx.db
        .update(policies)
        .set({ refundPercentage: input.noShowRefundBp, updatedAt: tx.now })
        .where(familyOn("no_show"))
        .returning(),
    );
    await audit(tx, policies, noShow.id, "changed", {
      tiers: { from: describe(before), to: describe({ ...input, tiers }) },
      noShowPercent: { from: before.noShowRefundBp / 100, to: input.noShowRefundBp / 100 },
    });
  });
}
