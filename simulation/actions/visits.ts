import { addMinutes, subMinutes } from "date-fns";
import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingSessions } from "@/db/schema";
import { DEMO_HOME } from "@/demo/people";
import { AppError } from "@/lib/platform/errors";
import { AWAITING_FAMILY } from "@/lib/support/visit-alerts";
import { confirmVisit } from "@/lib/visits/confirm-visit";
import type { Deed } from "@/lib/visits/inputs";
import { answerPresence } from "@/lib/visits/presence";
import { syncVisitEvents } from "@/lib/visits/sync-events";
import { action, doing, REASON } from "../action";
import { createDice, type Dice } from "../dice";
import type { Told } from "../fairness/diary";
import type { View, Visit } from "../view";
import type { World } from "../world";

const AT_HOME = { ...DEMO_HOME, accuracyMeters: 15 };
const FAR_AWAY = { ...AT_HOME, lat: AT_HOME.lat + 0.05 };

/** How a visit will go, unless something intervenes. The shares are of a hundred, and are dealt out by the visit's id. */
const FATES = {
  punctual: 54,
  late: 4,
  hours_late: 4,
  leaves_early: 5,
  slips_away: 3,
  absent: 7,
  offline: 7,
  far: 10,
  locked_out: 3,
  forgetful: 3,
};
type Fate = keyof typeof FATES;

const DECK = createDice("fates").shuffle(
  Object.entries(FATES).flatMap(([fate, share]) => Array<Fate>(share).fill(fate as Fate)),
);
const fateOf = ({ id, isCovered, isExtraTime }: Visit, { seed }: World) =>
  isExtraTime ? undefined : DECK[(id + seed + Number(isCovered)) % DECK.length];

export const hasNoSignal = (visit: Visit, world: World) => fateOf(visit, world) === "offline";

function asTold(deed: Deed, at: Date): Told["deed"][] {
  if (deed.kind === "check_in")
    return [
      {
        is: "arrival",
        at: at.getTime(),
        from: deed.doorCode ? "the door code" : deed.fix === AT_HOME ? "the door" : "afar",
      },
    ];
  return deed.kind === "check_out" ? [{ is: "departure", at: at.getTime(), isFromAfar: deed.fix === FAR_AWAY }] : [];
}

function send(world: World, visit: Visit, deeds: [Deed, Date][], keys: Dice, isLive: boolean): Promise<void> {
  const { ctx, code } = world.nurseOf(visit);
  const events = deeds.map(([deed, at]) => ({ ...deed, key: keys.uuid(), visit: visit.code, at: at.getTime() }));
  async function sync() {
    const results = await syncVisitEvents(ctx, { nurse: code, sentAt: ctx.now.getTime(), isLive, events });
    if (results[0]?.outcome === "refused") throw new AppError(results[0].error);
    return deeds
      .flatMap(([deed, at], place) => (results[place]?.outcome === "applied" ? asTold(deed, at) : []))
      .map((deed) => ({ visit: visit.code, deed }));
  }
  return world.diary.record(visit, sync, { isFragile: deeds.length > 1 });
}

const tap = (deed: Deed) => (world: World, visit: Visit, dice: Dice) =>
  send(world, visit, [[deed, world.clock.now]], dice, true);

const awaited =
  (minutesLate: number, ...fates: Fate[]) =>
  ({ visits, now }: View, world: World) =>
    visits.filter(
      (visit) =>
        visit.status === "scheduled" &&
        now >= addMinutes(visit.startsAt, minutesLate) &&
        now < visit.endsAt &&
        fates.some((fate) => fate === fateOf(visit, world)),
    );

const underWay = ({ visits }: View) => visits.filter(({ status }) => status === "in_progress");
const unproven = (view: View) => underWay(view).filter(({ alerts }) => alerts.includes("location_mismatch"));
const arrive = tap({ kind: "check_in", fix: AT_HOME });

export const VISITS = [
  action({
    name: "nurse checks in",
    among: awaited(-30, "punctual", "leaves_early", "slips_away", "locked_out", "forgetful"),
    odds: 0.9,
    run: arrive,
  }),
  action({ name: "nurse checks in late", among: awaited(15, "late"), odds: 0.8, run: arrive }),
  action({ name: "nurse checks in hours late", among: awaited(90, "hours_late"), odds: 0.8, run: arrive }),
  action({
    name: "nurse checks in far away",
    among: awaited(-30, "far"),
    odds: 0.6,
    run: tap({ kind: "check_in", fix: FAR_AWAY }),
  }),
  action({
    name: "nurse checks in by the door code",
    among: awaited(-30, "far"),
    odds: 0.25,
    async run(world, visit, dice) {
      const rows = await world.runtime.pool.select().from(bookingSessions).where(eq(bookingSessions.id, visit.id));
      return tap({ kind: "check_in", fix: null, doorCode: only(rows).doorCode })(world, visit, dice);
    },
  }),
  action({
    name: "nurse checks out",
    among: underWay,
    odds(visit, { now }, world) {
      const fate = fateOf(visit, world);
      if (fate === "forgetful" || fate === "locked_out") return 0.01;
      if (fate === "leaves_early") return 0.6;
      if (now >= subMinutes(visit.staysUntil, 15)) return 0.9;
      // She may leave at the usual time though more has been paid for.
      return now < subMinutes(visit.endsAt, 30) ? 0.002 : visit.staysUntil > visit.endsAt ? 0.12 : 0.9;
    },
    run: (world, visit, dice) =>
      tap({ kind: "check_out", fix: fateOf(visit, world) === "slips_away" ? FAR_AWAY : AT_HOME })(world, visit, dice),
  }),
  action({
    name: "family says that she is there",
    among: unproven,
    odds: 0.15,
    run: (world, visit) =>
      doing(world, visit, { is: "family_sees_her" }, () =>
        answerPresence(world.familyOf(visit), { code: visit.code, isThere: true }),
      ),
  }),
  action({
    name: "family says that she is not there",
    among: unproven,
    odds: 0.4,
    run: (world, visit) =>
      doing(world, visit, { is: "family_denies" }, () =>
        answerPresence(world.familyOf(visit), { code: visit.code, isThere: false }),
      ),
  }),
  action({
    name: "nurse finds nobody home",
    among: (view, world) =>
      underWay(view).filter((visit) => fateOf(visit, world) === "locked_out" && visit.alerts.length === 0),
    odds: 0.7,
    run: tap({ kind: "nobody_home", fix: AT_HOME }),
  }),
  action({
    name: "phone syncs a visit made offline",
    among: ({ visits, now }, world) => visits.filter((visit) => hasNoSignal(visit, world) && now >= visit.staysUntil),
    odds: ({ status }) => (status === "completed" ? 0.02 : 0.15),
    run(world, visit) {
      const deeds: [Deed, Date][] = [
        [{ kind: "check_in", fix: AT_HOME }, visit.startsAt],
        [{ kind: "check_out", fix: AT_HOME }, visit.staysUntil],
      ];
      // A phone that sends them again uses the same keys.
      return send(world, visit, deeds, createDice(world.seed, "phone", visit.id), false);
    },
  }),
  action({
    name: "nurse asks for a correction",
    among: ({ visits, now }) => visits.filter(({ startsAt, isExtraTime }) => now >= startsAt && !isExtraTime),
    odds: ({ status }) => (status === "missed" ? 0.01 : 0.001),
    run: tap({ kind: "correction", reasonCode: "phone_failed", words: REASON }),
  }),
  action({
    name: "family confirms a visit",
    among: ({ visits }) => visits.filter(({ status }) => status === "completed"),
    odds: ({ alerts }) => (alerts.some((alert) => AWAITING_FAMILY.includes(alert)) ? 0.15 : 0.002),
    run: (world, visit) =>
      doing(world, visit, { is: "doubts_answered" }, () => confirmVisit(world.familyOf(visit), visit)),
  }),
];
