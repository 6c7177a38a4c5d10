import { addHours, addMinutes } from "date-fns";
import { describe, expect } from "vitest";
import { openDispute, resolveDispute } from "@/lib/refunds/disputes";
import { approve, cancel, decide, dueToNurses, refundsByVisit } from "@/test/refunds";
import {
  AT_HOME,
  aFamily,
  approveWhatIsDue,
  arrive,
  aStaff,
  booked,
  leave,
  NIGHT_PRICE,
  openAlerts,
  tap,
  texted,
  tokenOf,
} from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { confirmVisit } from "./confirm-visit";
import { familyBooking } from "./family-visits";
import { answerPresence } from "./presence";

const IN_SHIRAZ = { lat: 29.6, lng: 52.5, accuracyMeters: 15 };
const PAY = 15_300_000n;
const WINDOW = 72 * 60;

/** She checks in to the first night, some minutes late and from somewhere. */
async function begun(world, { minutesLate = 0, fix = AT_HOME, ...plan } = {}) {
  const scene = await booked(world, plan);
  const [visit] = scene.visits;
  await world.advanceTo(addMinutes(visit.startsAt, minutesLate));
  await arrive(scene.nurse, visit, fix);
  return { ...scene, visit, owner: await aStaff(world, "super_admin") };
}

async function ended(world, { minutesOver = 0, lastFix = AT_HOME, ...arrival } = {}) {
  const scene = await begun(world, { days: ["2026-12-21"], ...arrival });
  await world.advanceTo(addMinutes(scene.visit.endsAt, minutesOver));
  await leave(scene.nurse, scene.visit, lastFix);
  return scene;
}

describe("a check-in from 700 km away", () => {
  async function denied(world) {
    const scene = await begun(world, { fix: IN_SHIRAZ });
    await world.advance(30);
    await answerPresence(scene.family.ctx, { code: scene.visit.code, isThere: false });
    expect(await cancel(scene.family.ctx, scene.code)).toBe(NIGHT_PRICE);
    return scene;
  }

  test("asks the family instead of saying that she arrived, and a yes settles it", async ({ world }) => {
    const { family, code, visit } = await begun(world, { fix: IN_SHIRAZ });
    expect(await texted(world, "balinyaarIsNurseThere")).toMatchObject([{ token: tokenOf(code) }]);
    expect(await world.column("select type from notifications")).not.toContain("nurse_arrived");
    await refusedAs(answerPresence((await aFamily(world)).ctx, { code: visit.code, isThere: false }), "not_found");
    await answerPresence(family.ctx, { code: visit.code, isThere: true });
    expect(await openAlerts(world)).toEqual([]);
  });

  test("that the family denies pays her nothing, once staff find that she did not come", async ({ world }) => {
    const { nurse, visit, owner } = await denied(world);
    expect(await openAlerts(world)).toContain("presence_denied");
    await world.advanceTo(visit.endsAt);
    await leave(nurse, visit, IN_SHIRAZ);
    await world.advance(WINDOW);
    expect(await dueToNurses(owner)).toBe(0n);
    await refusedAs(decide(owner, visit, "unchanged"), "presence_needs_finding");

    await decide(owner, visit, "nurse_no_show");
    expect([await refundsByVisit(world), await dueToNurses(owner)]).toEqual([[NIGHT_PRICE, NIGHT_PRICE], 0n]);
  });

  test("that the family denies falsely is paid, and the family gets its usual half", async ({ world }) => {
    const { nurse, visit, owner } = await denied(world);
    await refusedAs(approve(world, owner), "refund_awaits_finding");
    await decide(owner, visit, "present");
    await approve(world, owner);
    await world.advanceTo(visit.endsAt);
    await leave(nurse, visit, null);
    await world.advance(2 * WINDOW);
    expect([await refundsByVisit(world), await dueToNurses(owner)]).toEqual([[0n, NIGHT_PRICE / 2n], PAY + PAY / 2n]);
    expect(await world.problems()).toEqual([]);
  });

  test("is refunded in full again if staff change their mind", async ({ world }) => {
    const { visit, owner } = await denied(world);
    await decide(owner, visit, "present");
    await decide(owner, visit, "nurse_no_show");
    expect(await refundsByVisit(world)).toEqual([NIGHT_PRICE, NIGHT_PRICE]);
  });

  test("costs nothing to a family that cancelled before it answered, even if she was paid meanwhile", async ({
    world,
  }) => {
    const { family, code, visit, owner } = await begun(world, { fix: IN_SHIRAZ, minutesLate: 5 });
    expect(await cancel(family.ctx, code)).toBe(NIGHT_PRICE / 2n);
    await approve(world, owner);
    await world.advance(2 * WINDOW);
    await approveWhatIsDue(world, owner);
    await decide(owner, visit, "nurse_no_show");
    await approve(world, owner);
    expect(await refundsByVisit(world)).toEqual([NIGHT_PRICE, NIGHT_PRICE]);
    expect(await world.column("select amount_irr::int from nurse_clawbacks")).toEqual([7_650_000]);
    expect(await world.problems()).toEqual([]);
  });

  test("on two nights leaves the family free if either denial is upheld", async ({ world }) => {
    const days = ["2026-12-21", "2026-12-22", "2026-12-23"];
    const { family, nurse, code, visits, owner } = await begun(world, { fix: IN_SHIRAZ, days });
    await answerPresence(family.ctx, { code: visits[0].code, isThere: false });
    await world.advanceTo(addMinutes(visits[1].startsAt, 5));
    await arrive(nurse, visits[1], IN_SHIRAZ);
    await answerPresence(family.ctx, { code: visits[1].code, isThere: false });
    await cancel(family.ctx, code);
    await decide(owner, visits[0], "present");
    await refusedAs(approve(world, owner), "refund_awaits_finding");
    await decide(owner, visits[1], "nurse_no_show");
    expect(await refundsByVisit(world)).toEqual([0n, NIGHT_PRICE, NIGHT_PRICE]);
  });

  test("counts her hours only from when the family saw her", async ({ world }) => {
    const { family, nurse, visit } = await begun(world, { fix: IN_SHIRAZ });
    await world.advance(6 * 60);
    await answerPresence(family.ctx, { code: visit.code, isThere: true });
    await world.advanceTo(visit.endsAt);
    await leave(nurse, visit);
    expect(await openAlerts(world)).toEqual(["short_visit"]);
  });

  test("can be disputed while the visit is under way", async ({ world }) => {
    const { family, code, visit } = await begun(world, { fix: IN_SHIRAZ, minutesLate: 5 });
    await openDispute(family.ctx, { code: visit.code, reason: "did_not_come", body: "نیامده" });
    expect(await openAlerts(world)).toContain("presence_denied");
    expect(await cancel(family.ctx, code)).toBe(NIGHT_PRICE);
  });
});

test("a family cannot get out at no cost by denying a nurse whose presence is proven", async ({ world }) => {
  const { family, code, visit } = await begun(world, { minutesLate: 5 });
  await refusedAs(answerPresence(family.ctx, { code: visit.code, isThere: false }), "presence_is_proven");
  await openDispute(family.ctx, { code: visit.code, reason: "did_not_come", body: "نیامده" });
  expect(await cancel(family.ctx, code)).toBe(NIGHT_PRICE / 2n);
});

test("settling a dispute answers nothing that happened after it was opened", async ({ world }) => {
  const { family, nurse, visit, owner } = await begun(world);
  await openDispute(family.ctx, { code: visit.code, reason: "poor_care", body: "بی‌حوصله است" });
  await world.advance(60);
  await leave(nurse, visit, IN_SHIRAZ);
  const [code] = await world.column("select code from visit_disputes");
  await resolveDispute(owner, { code, outcome: "none", answer: "بررسی شد" });
  expect(await openAlerts(world)).toEqual(["short_visit", "far_check_out"]);
});

test("at an address with no pin, nothing is said to have failed to match", async ({ world }) => {
  const { family, code } = await begun(world, { family: await aFamily(world, { location: null }) });
  expect((await familyBooking(family.ctx, code)).visits[0].questions).toEqual(["no_pin"]);
});

test("the family is texted while she stands at a door that nobody opens", async ({ world }) => {
  const { nurse, code, visit } = await begun(world);
  await tap(nurse, visit, { kind: "nobody_home", fix: AT_HOME });
  expect(await texted(world, "balinyaarNobodyHome")).toMatchObject([{ token: tokenOf(code) }]);
});

test.for([
  ["a good fix far away at check-out", { lastFix: IN_SHIRAZ }, "far_check_out"],
  ["coming six hours late", { minutesLate: 360 }, "short_visit"],
  ["missing a minute over a fifth", { minutesOver: -145 }, "short_visit"],
])("%s makes pay wait for the family, which is told so", async ([, how, question], { world }) => {
  const { family, code, visit, owner } = await ended(world, how);
  expect((await familyBooking(family.ctx, code)).visits[0].questions).toEqual([question]);
  // One that ends at night is asked about in the morning.
  await world.advance(180);
  expect(await texted(world, "balinyaarConfirmVisit")).toMatchObject([{ token: tokenOf(code) }]);
  await world.advance(WINDOW - 181);
  expect(await openAlerts(world)).toEqual([question]);
  await world.advance(1);
  expect([await openAlerts(world), await dueToNurses(owner)]).toEqual([[question, "family_silent"], 0n]);

  await confirmVisit(family.ctx, visit);
  expect([await openAlerts(world), await dueToNurses(owner)]).toEqual([[], PAY]);
});

test.for([
  ["no fix at check-out", { lastFix: null }],
  ["a rough fix far away at check-out", { lastFix: { ...IN_SHIRAZ, accuracyMeters: 3000 } }],
  ["missing exactly a fifth", { minutesOver: -144 }],
  ["staying over two hours longer", { minutesOver: 125 }],
])("%s holds nothing", async ([, how], { world }) => {
  const { owner } = await ended(world, how);
  await world.advance(WINDOW);
  expect([await openAlerts(world), await dueToNurses(owner)]).toEqual([[], PAY]);
});

test("staff settle a short visit pro rata in one step, can take that back, and refund once however often they do it", async ({
  world,
}) => {
  const { visit, owner } = await ended(world, { minutesLate: 360 });
  await refusedAs(decide(owner, visit, "pro_rata"), "no_hours_missing");
  await decide(owner, visit, "pro_rata", { checkInAt: addHours(visit.startsAt, 9) });
  await decide(owner, visit, "delivered");
  expect(await refundsByVisit(world)).toEqual([0n]);
  for (let times = 0; times < 2; times++)
    await decide(owner, visit, "pro_rata", { checkInAt: addHours(visit.startsAt, 6) });
  await approve(world, owner);
  await world.advance(WINDOW);
  expect([await refundsByVisit(world), await dueToNurses(owner)]).toEqual([[NIGHT_PRICE / 2n], PAY / 2n]);
  expect(await world.problems()).toEqual([]);
});
