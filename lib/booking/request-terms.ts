import { addHours } from "date-fns";
import { asc } from "drizzle-orm";
import { cancellationPolicies } from "@/db/schema";
import type { CancellationTier } from "@/db/snapshots";
import { shiftDay, tehranDay } from "@/lib/iran";
import { serviceAreasOf } from "@/lib/offerings/areas";
import { findBookableVariant } from "@/lib/offerings/bookable-variants";
import { type FamilyContext, requireActor } from "@/lib/platform/context";
import { readSettings } from "@/lib/platform/settings";
import { paymentCeilingFor } from "@/lib/providers/gateways";
import { busyTimes } from "./holds";
import { MAX_DAYS_AHEAD } from "./schedule";

function cancellationTiers(ctx: FamilyContext): Promise<CancellationTier[]> {
  const { id, code, appliesTo, event, hoursBeforeStartMin, hoursBeforeStartMax, isActive } = cancellationPolicies;
  return ctx.db
    .select({
      code,
      appliesTo,
      event,
      hoursBeforeStartMin,
      hoursBeforeStartMax,
      refundBp: cancellationPolicies.refundPercentage,
    })
    .from(cancellationPolicies)
    .where(isActive.getSQL())
    .orderBy(asc(id));
}

export type RequestTerms = Awaited<ReturnType<typeof requestTerms>>;

/** What a request for this service would be held to right now. The form shows it and `createRequest` enforces it. */
export async function requestTerms(ctx: FamilyContext, variantCode: string) {
  requireActor(ctx, "family");
  const service = await findBookableVariant(ctx, variantCode);
  const [settings, tiers, areas, busy, ceilingIrr] = await Promise.all([
    readSettings(ctx),
    cancellationTiers(ctx),
    serviceAreasOf(ctx, service.nurse.id),
    busyTimes(ctx, service.nurse.id),
    paymentCeilingFor(ctx, service.nurse.id),
  ]);
  return {
    service,
    settings,
    tiers,
    areas,
    busy,
    ceilingIrr,
    earliestStart: addHours(ctx.now, settings.booking_min_notice_hours),
    lastDay: shiftDay(tehranDay(ctx.now), MAX_DAYS_AHEAD),
  };
}
