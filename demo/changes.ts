import { addHours, addMinutes, subHours } from "date-fns";
import { proposeExtraTime } from "@/lib/changes/extra-time";
import { proposeMove } from "@/lib/changes/moves";
import { openChanges } from "@/lib/changes/open-changes";
import { pauseCare } from "@/lib/changes/pause";
import { askForCover } from "@/lib/changes/seek-cover";
import { answerCoverOffer, approveCover } from "@/lib/changes/take-cover";
import { nurseIdentity } from "@/lib/identity/nurse-profile";
import { shiftDay, tehranDay, tehranInstant, tehranTime, weekdayOf } from "@/lib/iran";
import { found } from "@/lib/platform/errors";
import { familyBooking } from "@/lib/visits/family-visits";
import type { Cast } from "./cast";
import { book, CARE, type Moment, payFor, tapAt } from "./episode";
import { cycle } from "./nurses";
import { DEMO_HOME } from "./people";

// One of each change of plan. All but the first are left open, for whoever tries the demo to answer.

type Plan = { family: number; nurse: number; startsAt: Date; visits?: number; isOngoing?: boolean };

async function booked({ families, nurses }: Cast, { startsAt, visits = 1, isOngoing, ...places }: Plan) {
  const [family, { ctx: nurse, variant }] = [cycle(families, places.family), cycle(nurses, places.nurse)];
  const firstDay = tehranDay(startsAt);
  const weekdays = Array.from({ length: visits }, (_, day) => weekdayOf(shiftDay(firstDay, day)));
  const ongoing = isOngoing ? ({ firstDay, weekdays, periodDays: 7, skipsHolidays: false } as const) : undefined;
  const { code: service, durationMinutes: minutes, priceIrr: visitIrr } = variant;
  const order = { variant: service, startsAt, visits, minutes, visitIrr, ongoing };
  const code = await book(family, nurse, order, { ...CARE, medications: null });
  const visit = found((await familyBooking(family.ctx, code)).visits);
  return { family: family.ctx, nurse, code, visit: visit.code, visitIrr };
}

/** A night that another nurse covered, and stayed an hour past. */
function aCoveredNight(cast: Cast, startsAt: Date): Moment[] {
  const { ctx: cover } = cycle(cast.nurses, 4);
  const fix = { ...DEMO_HOME, accuracyMeters: 15 };
  let night: Awaited<ReturnType<typeof booked>>;
  async function findCover() {
    night = await booked(cast, { family: 5, nurse: 1, startsAt });
    await askForCover(night.nurse, { code: night.visit });
    const { code } = found(await openChanges(night.family, { visit: night.visit }));
    await answerCoverOffer(cover, { code, accepts: true });
    await approveCover(night.family, { code, nurse: (await nurseIdentity(cover, cover.actor.nurseId)).code });
  }
  async function stayOn() {
    const hour = { code: night.visit, minutes: 60, shownTotalIrr: night.visitIrr / 12n };
    await payFor(night.family, (await proposeExtraTime(cover, hour)).code);
  }
  return [
    { at: subHours(startsAt, 30), run: findCover },
    { at: startsAt, run: () => tapAt(cover, night.visit, { kind: "check_in", fix }) },
    { at: addHours(startsAt, 11), run: stayOn },
    { at: addHours(startsAt, 13), run: () => tapAt(cover, night.visit, { kind: "check_out", fix }) },
  ];
}

export function changesOfPlan(cast: Cast, present: Date): Moment[] {
  const dayAt = (days: number, time: string) => tehranInstant(shiftDay(tehranDay(present), days), time);

  async function ongoingCareThatMayMove() {
    const plan = { family: 0, nurse: 2, startsAt: dayAt(3, "10:00"), visits: 2, isOngoing: true };
    const { nurse, visit } = await booked(cast, plan);
    await proposeMove(nurse, { code: visit, day: tehranDay(plan.startsAt), startTime: "16:00" });
  }
  async function aNightOnOffer() {
    const { nurse, visit } = await booked(cast, { family: 5, nurse: 1, startsAt: dayAt(16, "20:00") });
    await askForCover(nurse, { code: visit });
  }
  async function anAdmission() {
    const soon = addHours(present, 10);
    const startsAt = tehranInstant(tehranDay(soon), `${tehranTime(soon).slice(0, 2)}:00`);
    const { family, code, visitIrr } = await booked(cast, { family: 3, nurse: 6, startsAt });
    await pauseCare(family, { code, reason: "hospital", days: [tehranDay(startsAt)], shownRefundIrr: visitIrr });
  }

  return [
    ...aCoveredNight(cast, dayAt(-9, "20:00")),
    ...[ongoingCareThatMayMove, aNightOnOffer, anAdmission].map((run, turn) => ({
      at: addMinutes(present, turn - 25),
      run,
    })),
  ];
}
