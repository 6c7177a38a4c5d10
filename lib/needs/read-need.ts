import { addHours, max } from "date-fns";
import * as z from "zod";
import { requestInput, startTime } from "@/lib/booking/inputs";
import { daysWithin, EVERY_DAY } from "@/lib/booking/patterns";
import { MAX_DAYS_AHEAD } from "@/lib/booking/schedule";
import { listCategories } from "@/lib/catalog/categories";
import { listOptions } from "@/lib/catalog/options";
import { neighboursOf } from "@/lib/geography/places";
import { shiftDay, tehranDay, tehranInstant, tehranTime } from "@/lib/iran";
import type { Context } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { text, toman } from "@/lib/platform/fields";
import { soonestWithNurses } from "@/lib/search/alternatives";
import { type Criteria, whenOf } from "@/lib/search/criteria";
import { lenient, readSearch } from "@/lib/search/find-nurses";
import { firstStartAfter } from "@/lib/vocabulary/half-hours";
import { SHIFT_OPTIONS } from "@/lib/vocabulary/needs";
import { SHIFTS } from "@/lib/vocabulary/shifts";

export const WHENS = ["now", "tonight", "date", "ongoing"] as const;
export const SPANS = [1, 2, 3, 5, 7, 10, 14, 30] as const;

const NIGHT = { from: "18:00", until: "05:00", minutes: 12 * 60 };
const PERIOD_DAYS = 7;

const number = <Field extends z.ZodType<number, number>>(field: Field) => lenient(z.coerce.number().pipe(field));

/** What a need has in its URL beside a search's own filters. */
const needQuery = z.object({
  when: lenient(z.enum(WHENS)),
  time: lenient(startTime),
  span: number(z.int().min(1).max(30)),
  minutes: number(requestInput.shape.minutes),
  weekday: lenient(z.preprocess((value) => [value ?? []].flat(), z.array(z.enum(EVERY_DAY.map(String))).max(7))),
  maxVisit: lenient(text(30)),
  nearby: lenient(z.literal("1")),
});

/** A task's button on the home page stands for its category, and for now. */
async function withTask(ctx: Context, url: Record<string, unknown>) {
  const task = (await listOptions(ctx)).find(({ slug }) => slug === url.task);
  const category = task && (await listCategories(ctx)).find(({ id }) => id === task.group.categoryId);
  return task && category ? { ...url, category: category.slug, option: task.slug, when: "now" } : url;
}

const isAtNight = (start: Date) => tehranTime(start) >= NIGHT.from || tehranTime(start) < NIGHT.until;

/** The start that a word stands for, before asking who is free. In the small hours, tonight is the night under way. */
function wishedStart(when: (typeof WHENS)[number] | undefined, now: Date): Date {
  const today = tehranDay(now);
  if (when === "now" || (when === "tonight" && tehranTime(now) < NIGHT.until)) return now;
  if (when === "tonight") return max([now, tehranInstant(today, SHIFTS.night[0])]);
  return tehranInstant(shiftDay(today, 1), SHIFTS.morning[0]);
}

export type Need = Awaited<ReturnType<typeof readNeed>>;

/**
 * Public. What, where and when, from a URL. "Now" and "tonight" become the soonest time at which somebody is free, and
 * `query` then holds that date and time, which nothing changes afterwards.
 */
export async function readNeed(ctx: Context, address: Record<string, unknown>) {
  const url = await withTask(ctx, address);
  const { when, time, span = 1, minutes, weekday = [], maxVisit, nearby } = needQuery.parse(url);
  const search = await readSearch(ctx, { ...url, time: undefined });
  const { options, districts } = search.chosen;
  const chosen = {
    city: search.chosen.city ?? found(search.choices.cities),
    category: search.chosen.category ?? found(search.choices.categories),
  };
  const district = districts[0];
  const isOngoing = when === "ongoing";
  const weekdays = weekday.length > 0 ? [...new Set(weekday.map(Number))] : EVERY_DAY;
  const shifts = search.choices.options.filter(
    ({ slug }) => slug === SHIFT_OPTIONS.day || slug === SHIFT_OPTIONS.night,
  );
  const hasShift = chosen.category.isShortVisits || options.some(({ group }) => group.id === shifts[0]?.group.id);
  const neighbours = district && nearby ? await neighboursOf(ctx, [district.id]) : [];
  const notice = await whenOf(ctx, []);

  function startingAt(start: Date) {
    const shift = !hasShift && shifts.find(({ slug }) => slug === SHIFT_OPTIONS[isAtNight(start) ? "night" : "day"]);
    const plan = {
      days: daysWithin(tehranDay(start), isOngoing ? PERIOD_DAYS : span, isOngoing ? weekdays : EVERY_DAY),
      startTime: tehranTime(start),
      minutes: minutes ?? (shift && isAtNight(start) ? NIGHT.minutes : undefined),
    };
    const { gender, knownIds } = search.criteria;
    const criteria: Criteria = {
      ...{ cityId: chosen.city.id, categoryId: chosen.category.id, gender, knownIds },
      districtIds: district && [district.id, ...neighbours],
      optionIds: [...options, ...(shift ? [shift] : [])].map(({ id }) => id),
      maxVisitIrr: toman.safeParse(maxVisit).data,
      when: { ...notice, starts: plan.days.map((day) => tehranInstant(day, plan.startTime)), minutes: plan.minutes },
    };
    return { start, plan, criteria };
  }

  const criteriaAt = (start: Date) => startingAt(start).criteria;

  const { date } = search.query;
  const isDated = date && date <= shiftDay(tehranDay(ctx.now), MAX_DAYS_AHEAD);
  let need = startingAt(isDated ? tehranInstant(date, time ?? SHIFTS.morning[0]) : wishedStart(when, ctx.now));
  if (!isDated && (when === "now" || when === "tonight") && need.criteria.when) {
    const { earliest } = need.criteria.when;
    const soonest = await soonestWithNurses(ctx, need.criteria, need.start, criteriaAt);
    const fallback = max([need.start, firstStartAfter(earliest.short)]);
    // Any later is no longer what was asked for, and is only offered.
    const isSoonEnough = soonest && soonest.startsAt <= max([need.start, addHours(firstStartAfter(earliest.usual), 1)]);
    need = startingAt(isSoonEnough ? soonest.startsAt : fallback);
  }

  const { start, plan, criteria } = need;
  const firstDay = tehranDay(start);
  return {
    query: {
      ...{ category: chosen.category.slug, option: search.query.option, city: chosen.city.slug },
      ...{ district: district?.number, gender: criteria.gender, date: firstDay, time: plan.startTime },
      ...{ span: span > 1 ? span : undefined, minutes, maxVisit, nearby },
      ...(isOngoing && { when, weekday }),
    },
    plan,
    ongoing: isOngoing ? ({ firstDay, weekdays, periodDays: PERIOD_DAYS, skipsHolidays: false } as const) : null,
    startsAt: criteria.when?.starts[0] ?? start,
    criteria,
    criteriaAt,
    chosen: { ...chosen, district, options },
    choices: search.choices,
  };
}
