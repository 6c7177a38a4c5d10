import { addHours, max } from "date-fns";
import { type Category, listCategories } from "@/lib/catalog/categories";
import { listOptions } from "@/lib/catalog/options";
import { noteUnmetSearch } from "@/lib/demand/unmet";
import { neighboursOf } from "@/lib/geography/places";
import type { Context } from "@/lib/platform/context";
import { firstStartAfter } from "@/lib/vocabulary/half-hours";
import { SHIFT_OPTIONS } from "@/lib/vocabulary/needs";
import { type Criteria, startingAt } from "./criteria";
import { countNurses } from "./search-nurses";

export type Alternative = { count: number } & (
  | { kind: "later"; startsAt: Date }
  | { kind: "nearby" }
  | { kind: "category"; category: Category; options: string[] }
);

const HOURS_LATER = [1, 2, 3, 4, 6, 12, 24];

/** What the same address would ask for at another start, if more than the time changes with it, as a need's shift does. */
type CriteriaAt = (start: Date) => Criteria;

/** The first start, from `from` on, at which anybody is free. */
export async function soonestWithNurses(ctx: Context, criteria: Criteria, from: Date, criteriaAt?: CriteriaAt) {
  const { when } = criteria;
  if (!when) return null;
  const usual = max([from, firstStartAfter(when.earliest.usual)]);
  const short = max([from, firstStartAfter(when.earliest.short)]);
  const tries = [short, usual, ...HOURS_LATER.map((hours) => addHours(usual, hours))];
  for (const startsAt of [...new Set(tries.map(Number))].map((time) => new Date(time))) {
    const moved = criteriaAt?.(startsAt) ?? { ...criteria, when: startingAt(when, startsAt) };
    const count = await countNurses(ctx, moved);
    if (count > 0) return { kind: "later", startsAt, count } as const;
  }
  return null;
}

/** The same shift from nurses of another kind of care. For a procedure, that is their short visits. */
async function otherCategories(ctx: Context, criteria: Criteria): Promise<Alternative[]> {
  const categories = await listCategories(ctx);
  const wanted = categories.find(({ id }) => id === criteria.categoryId);
  if (!wanted) return [];
  const shared = (await listOptions(ctx)).filter(({ id, slug, group }) =>
    wanted.isShortVisits ? slug === SHIFT_OPTIONS.short : group.categoryId === null && criteria.optionIds?.includes(id),
  );
  const [optionIds, options] = [shared.map(({ id }) => id), shared.map(({ slug }) => slug)];
  const others = categories.filter((category) => category !== wanted && !category.isShortVisits);
  return Promise.all(
    others.map(async (category) => ({
      ...{ kind: "category" as const, category, options },
      count: await countNurses(ctx, { ...criteria, categoryId: category.id, optionIds }),
    })),
  );
}

export type Alternatives = Awaited<ReturnType<typeof alternativesTo>>;

/** For a search that found nobody: the nearest things that do work. It also counts the search as unmet. */
export async function alternativesTo(ctx: Context, criteria: Criteria, criteriaAt?: CriteriaAt) {
  const { cityId, categoryId, districtIds = [], when } = criteria;
  const first = when?.starts[0];
  const hasPassed = Boolean(when && first && first < when.earliest.short);
  const isCityEmpty = (await countNurses(ctx, { cityId })) === 0;
  if (cityId && !hasPassed) noteUnmetSearch(ctx, { cityId, categoryId, districtId: districtIds[0], startsAt: first });
  if (isCityEmpty) return { isCityEmpty, hasPassed: false, offers: [] };

  const offers: (Alternative | null)[] = first ? [await soonestWithNurses(ctx, criteria, first, criteriaAt)] : [];
  if (!hasPassed && categoryId && districtIds.length === 1) {
    const nearby = { ...criteria, districtIds: await neighboursOf(ctx, districtIds) };
    if (nearby.districtIds.length > 0) offers.push({ kind: "nearby", count: await countNurses(ctx, nearby) });
  }
  if (!hasPassed) offers.push(...(await otherCategories(ctx, criteria)));
  return { isCityEmpty, hasPassed, offers: offers.flatMap((offer) => (offer?.count ? [offer] : [])) };
}
