import { expect } from "vitest";
import { busyTimes } from "@/lib/booking/holds";
import { tehranInstant } from "@/lib/iran";
import { previewCancellation } from "@/lib/refunds/cancel-visits";
import { calendarFile } from "@/lib/visits/calendar-file";
import { offlineDay } from "@/lib/visits/door-visits";
import { moved, openChange, outcomesOf, toldTo, visitsOf } from "@/test/changes";
import { cancel } from "@/test/refunds";
import { accepted, aFamily, aNurse, booked, deliver, NIGHT_PRICE, openAlerts, texted } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { answerMove, proposeMove } from "./moves";
import { previewPause } from "./pause";
import { visitChoices } from "./visit-choices";

const THURSDAY = { day: "2026-12-24", startTime: "20:00" };
const night = (day) => tehranInstant(day, "20:00");
const heldNights = async (world, { ctx }) =>
  (await busyTimes(world.system, ctx.actor.nurseId)).map(({ startsAt }) => startsAt).sort((a, b) => a - b);

test("a visit moves only when the other side accepts, and its hold, calendar entry and alarms go with it", async ({
  world,
}) => {
  const { family, nurse, code, visits } = await booked(world);
  const before = await world.balances();
  await proposeMove(family.ctx, { code: visits[0].code, ...THURSDAY });
  const proposal = await openChange(nurse, "move");
  expect(proposal).toMatchObject({ awaitsMe: true, to: { startsAt: night("2026-12-24") } });
  expect(await texted(world, "balinyaarMoveProposed")).toHaveLength(1);
  expect(await heldNights(world, nurse)).toEqual([night("2026-12-21"), night("2026-12-22")]);
  await refusedAs(answerMove(family.ctx, { code: proposal.code, accepts: true }), "state_changed");
  await refusedAs(answerMove((await aNurse(world)).ctx, { code: proposal.code, accepts: true }), "not_found");

  await answerMove(nurse.ctx, { code: proposal.code, accepts: true });
  expect(await heldNights(world, nurse)).toEqual([night("2026-12-22"), night("2026-12-24")]);
  expect(await world.balances()).toEqual(before);
  expect(await calendarFile(family.ctx, code, "en")).toMatch(
    /-1@balinyaar\r\nSEQUENCE:1\r\nDTSTAMP:\w+\r\nDTSTART:20261224T163000Z/,
  );
  await world.advanceTo("2026-12-22T06:00:00Z");
  expect((await offlineDay(nurse.ctx)).visits.map((visit) => visit.code)).toEqual([visits[1].code]);

  for (const visit of await visitsOf({ family, code })) await deliver(world, nurse, visit);
  expect(await openAlerts(world)).toEqual([]);
  expect(await world.problems()).toEqual([]);
});

test("an unanswered proposal lapses, and whoever made it is told that the old time stands", async ({ world }) => {
  const scene = await booked(world);
  await proposeMove(scene.nurse.ctx, { code: scene.visits[0].code, ...THURSDAY });
  const { code } = await openChange(scene.family, "move");
  await world.skip(24 * 60);
  await refusedAs(answerMove(scene.family.ctx, { code, accepts: true }), "state_changed");
  await world.advance(0);
  expect(await toldTo(world, scene.nurse)).toContain("my_move_declined");
  expect((await visitsOf(scene))[0].startsAt).toEqual(night("2026-12-21"));
});

test.for([
  ["family", NIGHT_PRICE / 2n],
  ["nurse", NIGHT_PRICE],
])("a visit that the %s moved inside 24 hours refunds %s when cancelled early", async ([by, refundIrr], { world }) => {
  const scene = await booked(world, { days: ["2026-12-21"] });
  const [from, to] = by === "family" ? [scene.family, scene.nurse] : [scene.nurse, scene.family];
  const [visit] = scene.visits;
  await world.advanceTo(tehranInstant("2026-12-21", "12:00"));
  expect((await visitChoices(from.ctx, visit.code)).move.keptRefundBp).toBe(by === "family" ? 5000 : null);
  await moved(from, to, visit, "2027-01-10");
  // Moving it again, with weeks to spare, does not wash the tier off.
  await moved(scene.family, scene.nurse, visit, "2027-01-20");
  expect(await previewCancellation(scene.family.ctx, scene.code)).toMatchObject([{ refundIrr }]);
});

test("a time that the nurse is taken for is refused, when proposed and again when accepted", async ({ world }) => {
  const { family, nurse, visits } = await booked(world);
  const code = visits[0].code;
  await refusedAs(proposeMove(family.ctx, { code, day: "2026-12-22", startTime: "22:00" }), "nurse_is_busy");
  await refusedAs(proposeMove(family.ctx, { code, day: "2026-12-20", startTime: "10:30" }), "notice_too_short");
  await refusedAs(proposeMove(family.ctx, { code, day: "2028-01-01", startTime: "20:00" }), "move_too_far");

  await proposeMove(family.ctx, { code, ...THURSDAY });
  await accepted(world, { nurse, family: await aFamily(world), days: [THURSDAY.day] });
  const answer = { code: (await openChange(nurse, "move")).code, accepts: true };
  await refusedAs(answerMove(nurse.ctx, answer), "already_booked_then");
  expect(await heldNights(world, nurse)).toEqual(["2026-12-21", "2026-12-22", "2026-12-24"].map(night));
});

test("a visit can move by an hour, over its own hold", async ({ world }) => {
  const scene = await booked(world);
  await moved(scene.family, scene.nurse, scene.visits[0], "2026-12-21", "21:00");
  expect((await visitsOf(scene))[0].endsAt).toEqual(tehranInstant("2026-12-22", "09:00"));
});

test("a move that races a cancellation leaves a cancelled visit and no hold", async ({ world }) => {
  const scene = await booked(world, { days: ["2026-12-22"] });
  await proposeMove(scene.family.ctx, { code: scene.visits[0].code, ...THURSDAY });
  const answer = { code: (await openChange(scene.nurse, "move")).code, accepts: true };
  const [move, cancellation] = await outcomesOf(
    answerMove(scene.nurse.ctx, answer),
    cancel(scene.family.ctx, scene.code),
  );
  expect(["done", "state_changed"]).toContain(move);
  expect(cancellation).toBe("done");
  expect(await heldNights(world, scene.nurse)).toEqual([]);
  expect(await world.problems()).toEqual([]);
});

test("her counter-proposal does not wash off the family's short notice, and neither does an admission", async ({
  world,
}) => {
  const scene = await booked(world, { days: ["2026-12-21"] });
  const [visit] = scene.visits;
  await world.advanceTo(tehranInstant("2026-12-21", "18:00"));
  await proposeMove(scene.family.ctx, { code: visit.code, ...THURSDAY });
  await moved(scene.nurse, scene.family, visit, THURSDAY.day, "21:00");
  expect((await previewPause(scene.family.ctx, scene.code)).visits).toMatchObject([
    { usualIrr: NIGHT_PRICE / 2n, admittedIrr: NIGHT_PRICE / 2n },
  ]);
});

test("the family alone is warned of a move onto hours that another nurse has", async ({ world }) => {
  const { family, nurse, visits } = await booked(world);
  await booked(world, { family, nurse: await aNurse(world), days: [THURSDAY.day], startTime: "22:00" });
  const warned = async (day) => {
    await proposeMove(nurse.ctx, { code: visits[0].code, day, startTime: "20:00" });
    return [(await openChange(family, "move")).hasTwoNurses, (await openChange(nurse, "move")).hasTwoNurses];
  };
  expect([await warned(THURSDAY.day), await warned("2026-12-25")]).toEqual([
    [true, false],
    [false, false],
  ]);
});
