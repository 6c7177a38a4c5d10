import { shiftInput } from "@/lib/incidents/inputs";
import { addShift } from "@/lib/incidents/rota";
import { aColleague, arrive, booked, tap } from "./scenes";

export const putOnCall = (ctx, { code }, turn, hours = {}) =>
  addShift(
    ctx,
    shiftInput.parse({ person: code, turn, weekdays: [..."0123456"], startTime: "00:00", endTime: "00:00", ...hours }),
  );

/** Two people on call, and a super admin behind them. */
export async function aRota(world) {
  const [first, second, owner] = [
    await aColleague(world, "support", "سمیرا"),
    await aColleague(world, "support", "نگار"),
    await aColleague(world, "super_admin", "کیوان"),
  ];
  await putOnCall(first.ctx, first, "1");
  await putOnCall(first.ctx, second, "2");
  return { first, second, owner };
}

/** 03:00, seven hours into a night's visit. */
export async function atNight(world, options = {}) {
  const scene = await booked(world, { days: ["2026-12-21"], ...options });
  const [visit] = scene.visits;
  await world.advanceTo(visit.startsAt);
  await arrive(scene.nurse, visit);
  await world.advance(7 * 60);
  async function report(incident?, words?) {
    await tap(scene.nurse, visit, { kind: "emergency", incident, words });
    await world.runtime.idle();
    return { code: (await world.column("select code from incidents order by updated_at desc, id desc"))[0] };
  }
  return { ...scene, visit, report };
}

/** The numbers rung since it was last asked. */
export async function newlyRung(world) {
  await world.runtime.idle();
  return world.providers.calls
    .splice(0)
    .map(({ to }) => to)
    .sort();
}
