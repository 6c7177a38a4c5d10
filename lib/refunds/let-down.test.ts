import { addHours, addMinutes, subHours, subMinutes } from "date-fns";
import { expect } from "vitest";
import { aForm, approve, cancel, decide, dueToNurses, latestRefund, refundsByVisit } from "@/test/refunds";
import { arrive, aStaff, booked, deliver, leave, NIGHT_PRICE, texted, tokenOf } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { changeRefund } from "./propose-refund";

const HALF = NIGHT_PRICE / 2n;
const THREE_NIGHTS = { days: ["2026-12-21", "2026-12-22", "2026-12-23"] };

const FAILURES = {
  async "support cancels a visit that is an hour overdue"(world, { code, visits }) {
    await world.advanceTo(addHours(visits[0].startsAt, 1));
    await cancel(await aStaff(world, "support"), code, [visits[0]]);
  },
  async "the family cancels a visit that is an hour overdue"(world, { family, code, visits }) {
    await world.advanceTo(addHours(visits[0].startsAt, 1));
    await cancel(family.ctx, code, [visits[0]]);
  },
  async "she cancels five minutes before the start"(world, { nurse, code, visits }) {
    await world.advanceTo(subMinutes(visits[0].startsAt, 5));
    await cancel(nurse.ctx, code, [visits[0]]);
  },
};

test.for(Object.keys(FAILURES))(
  "after %s, the family leaves at no cost and she is paid nothing",
  async (name, { world }) => {
    const scene = await booked(world);
    await FAILURES[name](world, scene);
    await world.advanceTo(subHours(scene.visits[1].startsAt, 2));
    expect(await cancel(scene.family.ctx, scene.code)).toBe(NIGHT_PRICE);
    await world.advance(5 * 24 * 60);
    expect(await refundsByVisit(world)).toEqual([NIGHT_PRICE, NIGHT_PRICE]);
    expect(await dueToNurses(await aStaff(world, "finance"))).toBe(0n);
  },
);

test("a no-show still counts once a cancelled visit's start has passed", async ({ world }) => {
  const { family, code, visits } = await booked(world, THREE_NIGHTS);
  await cancel(family.ctx, code, [visits[1]]);
  await world.advanceTo(addHours(visits[1].startsAt, 3));
  expect(await cancel(family.ctx, code)).toBe(NIGHT_PRICE);
});

test("the usual tiers return when she next delivers a visit", async ({ world }) => {
  const scene = await booked(world, THREE_NIGHTS);
  await FAILURES["she cancels five minutes before the start"](world, scene);
  await deliver(world, scene.nurse, scene.visits[1]);
  expect(await cancel(scene.family.ctx, scene.code)).toBe(HALF);
});

test("a family that cancels before she counts as overdue gets the rest when she never comes", async ({ world }) => {
  const { family, code, visits } = await booked(world);
  await world.advanceTo(addMinutes(visits[0].startsAt, 10));
  expect(await cancel(family.ctx, code, [visits[1]])).toBe(HALF);
  await world.advanceTo(addHours(visits[0].endsAt, 12));
  expect(await refundsByVisit(world)).toEqual([NIGHT_PRICE, NIGHT_PRICE]);
  expect(await world.column("select type from notifications")).toEqual(
    expect.arrayContaining(["cancellation_made_free", "compensation_withdrawn"]),
  );
  expect(await world.problems()).toEqual([]);
});

test("a one-minute visit does not make up for a missed one", async ({ world }) => {
  const { family, nurse, code, visits } = await booked(world, THREE_NIGHTS);
  await world.advanceTo(addMinutes(visits[1].startsAt, 5));
  await arrive(nurse, visits[1]);
  await world.advance(1);
  await leave(nurse, visits[1]);
  expect(await cancel(family.ctx, code)).toBe(NIGHT_PRICE);
});

test("a day's notice from her lets nobody down", async ({ world }) => {
  const { family, nurse, code, visits } = await booked(world);
  await world.advanceTo(subHours(visits[0].startsAt, 24));
  await cancel(nurse.ctx, code, [visits[0]]);
  await world.advanceTo(addMinutes(visits[0].startsAt, 30));
  expect(await cancel(family.ctx, code)).toBe(HALF);
});

test.for(["missed", "cancelled"])(
  "the refund of a visit that she %s can be neither rejected nor cut",
  async (how, { world }) => {
    const { nurse, code, visits } = await booked(world, { days: ["2026-12-21"] });
    await (how === "missed" ? world.advanceTo(addHours(visits[0].endsAt, 12)) : cancel(nurse.ctx, code));
    const [owner, refund] = [await aStaff(world, "super_admin"), await latestRefund(world)];
    for (const lines of [[], [{ visit: visits[0].code, amountIrr: HALF }]])
      await refusedAs(changeRefund(owner, { ...aForm(), code: refund, lines, reason: "خیر" }), "refund_is_owed");
    await world.advance(7 * 24 * 60);
    expect(await dueToNurses(owner)).toBe(0n);

    await decide(owner, visits[0], "delivered");
    await world.advance(72 * 60);
    expect([await refundsByVisit(world), await dueToNurses(owner)]).toEqual([[0n], 15_300_000n]);
  },
);

test("migrating records the let-downs that 0.1.0 did not, and holds the pay of one whose refund it rejected", async ({
  world,
}) => {
  const scene = await booked(world, { days: [21, 22, 23, 24, 25].map((day) => `2026-12-${day}`) });
  const { family, nurse, code, visits } = scene;
  await cancel(nurse.ctx, code, [visits[3]]);
  await cancel(family.ctx, code, [visits[4]]);
  await FAILURES["support cancels a visit that is an hour overdue"](world, scene);
  await cancel(nurse.ctx, code, [visits[1]]);
  await world.advanceTo(addHours(visits[2].endsAt, 12));
  const letDowns = () => world.column("select let_down_at from booking_sessions order by id");
  const recorded = await letDowns();
  expect(recorded.map(Boolean)).toEqual([true, true, true, false, false]);

  await world.sql`update booking_sessions set let_down_at = null`;
  await world.sql.file("db/migrations/0004_recorded_let_downs.sql");
  expect(await letDowns()).toEqual(recorded);

  await world.sql`update refunds set status = 'rejected', rejected_at = ${world.system.now} where reason_category = 'nurse_no_show'`;
  await world.sql`update booking_sessions set payout_eligible_at = ends_at where status = 'missed'`;
  expect(await dueToNurses(await aStaff(world, "finance"))).toBe(0n);
});

test("a template that the provider refuses raises one alert, and the older one that is still true goes out", async ({
  world,
}) => {
  const { code, visits } = await booked(world);
  world.fault("kavenegar.template", "refuse");
  await world.advanceTo(addHours(visits[0].startsAt, 1));
  await world.advanceTo(addHours(visits[0].endsAt, 12));
  expect(await texted(world, "balinyaarVisitMissed")).toEqual([]);
  // To the family and to her when she is late, and to the family again when the visit is missed.
  expect(await texted(world, "balinyaarNurseLate")).toMatchObject(Array(3).fill({ token: tokenOf(code) }));
  await world.advanceTo(addHours(visits[1].endsAt, 12));
  const refused =
    "select evidence_json ->> 'template' from support_alerts where type = 'sms_template_refused' order by 1";
  expect(await world.column(refused)).toEqual(["balinyaarAreYouComing", "balinyaarNurseLate2", "balinyaarVisitMissed"]);
  await approve(world, await aStaff(world, "finance"));
  expect(await world.problems()).toEqual([]);
});
