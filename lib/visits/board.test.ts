import { addMinutes } from "date-fns";
import { expect } from "vitest";
import { myAccount } from "@/lib/identity/users";
import { assignAlert } from "@/lib/notifications/assign-work";
import { listNotifications } from "@/lib/notifications/inbox";
import { revealPhone } from "@/lib/reports/reveal-phone";
import { listAlerts } from "@/lib/support/alert-queue";
import { syncQueued, tonight } from "@/test/care";
import { atNight } from "@/test/incidents";
import { cancel } from "@/test/refunds";
import { aColleague, arrive, aStaff, booked, INSTRUCTIONS, leave, openAlerts, tap, texted } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { liveBoard } from "./board";
import { familyBooking } from "./family-visits";

const TONIGHT = { days: ["2026-12-21"] };

const groupsOn = async (ctx, only?) =>
  (await liveBoard(ctx, { only, page: 1 })).visits.items.map(({ booking, group }) => [booking, group]);

test("the board puts each visit in one group, the most pressing first", async ({ world }) => {
  const support = await aStaff(world, "support");
  const scenes = [];
  for (const startTime of ["20:00", "20:00", "20:00", "20:00", "22:00", "23:00", "20:00"])
    scenes.push(await booked(world, { ...TONIGHT, startTime }));
  const [inside, unproven, left, late, soon, , calledOff] = scenes;
  await cancel(left.nurse.ctx, left.code);
  await cancel(calledOff.family.ctx, calledOff.code);
  await world.advanceTo(addMinutes(late.visits[0].startsAt, 15));
  await arrive(inside.nurse, inside.visits[0]);
  await arrive(unproven.nurse, unproven.visits[0], null);

  const expected = [
    [late.code, "late"],
    [left.code, "unstaffed"],
    [unproven.code, "unproven"],
    [inside.code, "under_way"],
    [soon.code, "soon"],
  ];
  expect([await groupsOn(support), await groupsOn(support, "late")]).toEqual([expected, expected.slice(0, 1)]);
  expect((await liveBoard(support, { page: 1 })).counts.map(({ count }) => count)).toEqual([1, 1, 1, 1, 1]);
  await booked(world, { ...TONIGHT, family: left.family, startTime: "23:00" });
  expect(await groupsOn(support, "unstaffed")).toEqual([]);
  await refusedAs(liveBoard(await aStaff(world, "finance"), { page: 1 }), "forbidden");
});

test.for([undefined, "fall", "threat_to_nurse"])(
  "a nurse who leaves in the night is texted to the family, and her hours want a nurse (incident: %s)",
  async (kind, { world }) => {
    const support = await aStaff(world, "support");
    const { family, nurse, visit, code, report } = await atNight(world);
    if (kind) await report(kind);
    await world.advance(20);
    await syncQueued(nurse, visit, [[tonight("03:10"), { kind: "check_out", fix: null }]]);
    expect(await texted(world, "balinyaarNurseLeft")).toMatchObject([
      { to: (await myAccount(family.ctx)).phone, text: expect.stringContaining("ساعت ۳ و ۱۰") },
    ]);
    const { visits, counts } = await liveBoard(support, { page: 1 });
    expect([visits.items, counts.map(({ count }) => count)]).toMatchObject([
      [{ booking: code, group: "unstaffed", startsAt: tonight("03:10"), endsAt: visit.endsAt }],
      [0, 1, 0, 0, 0],
    ]);
    await world.advanceTo(visit.endsAt);
    expect(await groupsOn(support)).toEqual([]);
  },
);

test("hours that she has left want nobody while another nurse is booked for them", async ({ world }) => {
  const support = await aStaff(world, "support");
  const { family } = await booked(world, { days: ["2026-12-22"], startTime: "04:00" });
  const { nurse, visit } = await atNight(world, { family });
  await leave(nurse, visit);
  expect(await groupsOn(support, "unstaffed")).toEqual([]);
});

test.for([
  ["in its last half hour", "07:31", "07:31"],
  ["that arrives after its end", "03:00", "08:00"],
])("a check-out %s is no alarm", async ([, leftAt, heardAt], { world }) => {
  const support = await aStaff(world, "support");
  const { nurse, visit } = await atNight(world);
  await world.advanceTo(tonight(heardAt));
  expect(await syncQueued(nurse, visit, [[tonight(leftAt), { kind: "check_out", fix: null }]])).toEqual(["applied"]);
  expect([await texted(world, "balinyaarNurseLeft"), await groupsOn(support)]).toEqual([[], []]);
});

test("a late nurse is asked, her answer reaches the family, and it excuses nothing", async ({ world }) => {
  const { nurse, family, code, visits } = await booked(world, TONIGHT);
  await refusedAs(tap(nurse, visits[0], { kind: "running_late", minutes: 20 }), "check_in_not_open");
  await world.advanceTo(addMinutes(visits[0].startsAt, 15));
  expect(await texted(world, "balinyaarAreYouComing")).toMatchObject([{ to: (await myAccount(nurse.ctx)).phone }]);
  expect((await familyBooking(family.ctx, code)).visits).toMatchObject([{ isLate: true, expectedAt: null }]);

  await tap(nurse, visits[0], { kind: "running_late", minutes: 20 });
  expect((await texted(world, "balinyaarNurseComing"))[0].text).toContain("ساعت ۲۰ و ۳۵");
  expect((await familyBooking(family.ctx, code)).visits).toMatchObject([
    { expectedAt: addMinutes(visits[0].startsAt, 35) },
  ]);
  expect(await cancel(family.ctx, code)).toBe(18_000_000n);
});

test("if the time that she gave passes with no check-in, the family and she are told again", async ({ world }) => {
  const { nurse, visits } = await booked(world, TONIGHT);
  await world.advanceTo(visits[0].startsAt);
  await tap(nurse, visits[0], { kind: "running_late", minutes: 30 });
  await world.advance(44);
  expect([await texted(world, "balinyaarNurseLate2"), await openAlerts(world)]).toEqual([[], ["nurse_late"]]);
  await world.advance(1);
  expect([
    (await texted(world, "balinyaarNurseLate2")).length,
    (await texted(world, "balinyaarAreYouComing")).length,
  ]).toEqual([1, 1]);
});

test("a phone number is shown on a click that is logged, and only to those who may have it", async ({ world }) => {
  const { nurse, code } = await booked(world, TONIGHT);
  const support = await aStaff(world, "support");
  expect(await revealPhone(support, { code, party: "nurse" })).toEqual(await myAccount(nurse.ctx));
  expect((await revealPhone(support, { code, party: "contact" })).phone).toBe(INSTRUCTIONS.emergencyContactPhone);
  await refusedAs(revealPhone(await aStaff(world, "finance"), { code, party: "family" }), "forbidden");
  expect(
    await world.column(
      "select changed_fields_json ->> 'party' from audit_logs where action = 'phone_shown' order by id",
    ),
  ).toEqual(["nurse", "contact"]);
});

test("alerts queue by severity before age, and whoever is handed one is told", async ({ world }) => {
  const [unproven, late] = [await booked(world, TONIGHT), await booked(world, TONIGHT)];
  const [first, second] = [await aStaff(world, "support"), await aColleague(world, "support", "نگار")];
  await world.advanceTo(late.visits[0].startsAt);
  await arrive(unproven.nurse, unproven.visits[0], null);
  await world.advance(15);
  const { items } = await listAlerts(first, { view: "open", page: 1 });
  expect(items.map(({ type }) => type)).toEqual(["nurse_late", "location_mismatch"]);
  await assignAlert(first, { code: items[0].code, assignee: second.code });
  expect((await listNotifications(second.ctx, 1)).items).toMatchObject([{ type: "alert_assigned" }]);
});
