import { only } from "@/db/client";
import { busyTimes } from "@/lib/booking/holds";
import { overlap, type Plan, quoteFor } from "@/lib/booking/schedule";
import { timeNeededFor } from "@/lib/booking/short-notice";
import { holidaysBetween } from "@/lib/calendar/holidays";
import { shareOf } from "@/lib/money";
import { bookableByCode, stillBookable } from "@/lib/offerings/bookable-variants";
import type { Context } from "@/lib/platform/context";
import { noteEvent } from "@/lib/platform/events";
import { publicCode } from "@/lib/platform/fields";
import { PAGE_SIZE } from "@/lib/platform/paging";
import { alternativesTo, soonestWithNurses } from "@/lib/search/alternatives";
import type { Criteria } from "@/lib/search/criteria";
import { type NurseCard, searchNurses } from "@/lib/search/search-nurses";
import { earliestStarts } from "@/lib/settings/notice";
import { readSettings } from "@/lib/settings/settings";
import { MOST_AT_ONCE } from "@/lib/vocabulary/needs";
import type { Need } from "./read-need";

export type Offer = Awaited<ReturnType<typeof offersFor>>[number];

/** Public. The first page of nurses who are free for a plan, in the default order, each with what she would cost. */
export async function offersFor(ctx: Context, criteria: Criteria, plan: Plan & { ongoing?: object | null }) {
  const { items } = await searchNurses(ctx, criteria, 1);
  const [services, holidays, settings] = await Promise.all([
    stillBookable(
      ctx,
      items.map(({ service }) => service.variantId),
    ),
    holidaysBetween(ctx, only(plan.days), only(plan.days.slice(-1))),
    readSettings(ctx),
  ]);
  const { maxVisitIrr } = criteria;

  // The index knows nothing of surcharges, or of her way there.
  async function offerOf(card: NurseCard) {
    const service = services.find(({ id }) => id === card.service.variantId);
    if (!service) return [];
    const { visits, grossIrr } = quoteFor(service, plan, 0, holidays);
    const first = only(visits);
    const laterSurchargeBp = plan.ongoing ? service.holidaySurchargeBp : 0;
    const plainIrr = first.grossIrr - (first.surchargeIrr ?? 0n);
    const prices = [...visits.map((visit) => visit.grossIrr), plainIrr + shareOf(plainIrr, laterSurchargeBp)];
    if (maxVisitIrr !== undefined && prices.some((rials) => rials > maxVisitIrr)) return [];

    const isShortNotice = first.startsAt < earliestStarts(settings, ctx.now).usual;
    const needed = timeNeededFor(first, service.travelMinutes, settings, ctx.now);
    if (isShortNotice && (await busyTimes(ctx, service.nurse.id)).some((taken) => overlap(needed, taken))) return [];
    return {
      ...{ ...card, nurseId: service.nurse.id, variant: service.code, visits, totalIrr: grossIrr, laterSurchargeBp },
      travelMinutes: isShortNotice ? service.travelMinutes : null,
    };
  }
  return (await Promise.all(items.map(offerOf))).flat();
}

/** Public. Who can be asked, or if nobody can, what would work instead. */
export async function nursesForNeed(ctx: Context, { criteria, criteriaAt, plan, ongoing }: Need) {
  noteEvent(ctx, "searched");
  const offers = await offersFor(ctx, criteria, { ...plan, ongoing });
  return { offers, alternatives: offers.length > 0 ? null : await alternativesTo(ctx, criteria, criteriaAt) };
}

export type Picked = Awaited<ReturnType<typeof pickedForNeed>>;

/** Public. Those of the services ticked in a URL that can still be asked for. If none can, when the first of them could. */
export async function pickedForNeed(ctx: Context, need: Need, ticked: unknown) {
  const { criteria, plan, ongoing, startsAt } = need;
  const nurse = [...new Set([ticked].flat())]
    .flatMap((code) => publicCode.safeParse(code).data ?? [])
    .slice(0, PAGE_SIZE);
  const variantIds = (await bookableByCode(ctx, nurse)).map(({ id }) => id);
  const theirs = { ...criteria, variantIds };
  const theirsAt = (start: Date) => ({ ...need.criteriaAt(start), variantIds });
  const free = await offersFor(ctx, theirs, { ...plan, ongoing });
  const isStuck = free.length === 0 && variantIds.length > 0;
  return {
    nurse,
    offers: free.slice(0, MOST_AT_ONCE),
    isTooMany: free.length > MOST_AT_ONCE,
    goneCount: nurse.length - free.length,
    hasPassed: criteria.when !== undefined && startsAt < criteria.when.earliest.usual,
    later: isStuck ? (await soonestWithNurses(ctx, theirs, startsAt, theirsAt))?.startsAt : undefined,
  };
}
