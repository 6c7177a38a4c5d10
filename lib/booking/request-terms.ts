import { addHours } from "date-fns";
import { shiftDay, tehranDay } from "@/lib/iran";
import { serviceAreasOf } from "@/lib/offerings/areas";
import { availabilityOf } from "@/lib/offerings/availability";
import { findBookableVariant } from "@/lib/offerings/bookable-variants";
import { type FamilyContext, requireActor } from "@/lib/platform/context";
import { paymentCeilingFor } from "@/lib/providers/gateways";
import { readSettings } from "@/lib/settings/settings";
import { admissionTier, cancellationTiers } from "./cancellation-tiers";
import { busyTimes } from "./holds";
import { lastLicensedDay } from "./licensed-days";
import { MAX_DAYS_AHEAD } from "./schedule";

export type RequestTerms = Awaited<ReturnType<typeof requestTerms>>;

/** What a request for this service would be held to right now. The form shows it and `createRequest` enforces it. */
export async function requestTerms(ctx: FamilyContext, variantCode: string) {
  requireActor(ctx, "family");
  const service = await findBookableVariant(ctx, variantCode);
  const [settings, tiers, areas, busy, ceilingIrr, licensedUntil, { daysOff }] = await Promise.all([
    readSettings(ctx),
    cancellationTiers(ctx),
    serviceAreasOf(ctx, service.nurse.id),
    busyTimes(ctx, service.nurse.id),
    paymentCeilingFor(ctx, service.nurse.id),
    lastLicensedDay(ctx, service.id),
    availabilityOf(ctx, service.nurse.id),
  ]);
  const horizon = shiftDay(tehranDay(ctx.now), MAX_DAYS_AHEAD);
  const isCutShort = licensedUntil !== null && licensedUntil < horizon;
  return {
    service,
    settings,
    tiers: [...tiers, admissionTier(settings)],
    areas,
    busy,
    ceilingIrr,
    earliestStart: addHours(ctx.now, settings.booking_min_notice_hours),
    daysOff,
    lastDay: isCutShort ? licensedUntil : horizon,
    /** Whether `lastDay` is that of one of her credentials. */
    isCutShort,
  };
}
