import { addHours, addMinutes, subHours } from "date-fns";
import { expect } from "vitest";
import { acceptRequest } from "@/lib/booking/answer-request";
import { openDispute, resolveDispute } from "@/lib/refunds/disputes";
import { familyBooking } from "@/lib/visits/family-visits";
import { syncVisitEvents } from "@/lib/visits/sync-events";
import { approve, cancel, dueToNurses } from "@/test/refunds";
import {
  AT_HOME,
  accepted,
  approveWhatIsDue,
  aStaff,
  atBank,
  booked,
  deliver,
  eventAt,
  openAlerts,
  requested,
  texted,
} from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { beat, noticeDowntime, noticeStall } from "./heartbeat";
import { outageInput } from "./inputs";
import { declareOutage, endOutage } from "./network";

const [HOUR, DAY] = [60, 24 * 60];
const ONE_NIGHT = { days: ["2026-12-21"] };

/** The server stops, and two start again together. */
async function down(world, minutes) {
  await beat(world.system, "server");
  await world.skip(minutes);
  await Promise.all([noticeDowntime(world.system), noticeDowntime(world.system)]);
  await world.advance(0);
}

async function delivered(world) {
  const scene = await booked(world, ONE_NIGHT);
  await deliver(world, scene.nurse, scene.visits[0]);
  const attendance = async () => (await familyBooking(scene.family.ctx, scene.code)).visits[0];
  return {
    ...scene,
    attendance,
    hoursLeft: async () => ((await attendance()).disputeWindowEndsAt - world.system.now) / 3_600_000,
    dispute: () => openDispute(scene.family.ctx, { code: scene.visits[0].code, reason: "poor_care", body: "بد بود" }),
  };
}

const requestStatuses = (world) => world.column("select status from booking_requests order by id");

test("after four days down a family has what was left of its dispute window, and its nurse is paid after that", async ({
  world,
}) => {
  const { hoursLeft } = await delivered(world);
  const finance = await aStaff(world, "finance");
  await world.advance(24 * HOUR);
  await down(world, 4 * DAY);
  expect([await hoursLeft(), await dueToNurses(finance), await openAlerts(world)]).toEqual([
    48,
    0n,
    ["server_was_down"],
  ]);
  await world.advance(48 * HOUR);
  expect([await dueToNurses(finance), await world.problems()]).toEqual([15_300_000n, []]);
});

test("a short restart changes nothing, and the sandbox's own jumps are no downtime", async ({ world }) => {
  const { hoursLeft } = await delivered(world);
  await down(world, 4);
  await world.skip(56);
  world.runtime.env.BALINYAAR_MODE = "sandbox";
  await noticeStall(world.system);
  expect([await hoursLeft(), await world.column("select kind from outages")]).toEqual([71, []]);
});

test("a dispute that was answered stays answered when its window moves", async ({ world }) => {
  const { dispute, attendance } = await delivered(world);
  await dispute();
  const [code] = await world.column("select code from visit_disputes");
  await resolveDispute(await aStaff(world, "support"), { code, outcome: "none", answer: "نه" });
  await down(world, DAY);
  expect((await attendance()).dispute).toBe("resolved");
  await refusedAs(dispute(), "already_disputed");
});

test("visits that passed while it was down send no stale alarm, and their phones get the usual time to report", async ({
  world,
}) => {
  const { nurse, visits } = await booked(world, { days: ["2026-12-21", "2026-12-22", "2026-12-23"] });
  await down(world, 5 * DAY);
  await world.advance(11 * HOUR);
  const events = visits
    .slice(0, 2)
    .flatMap((visit) => [
      eventAt(visit.startsAt, visit, { kind: "check_in", fix: AT_HOME }),
      eventAt(visit.endsAt, visit, { kind: "check_out", fix: AT_HOME }),
    ]);
  await syncVisitEvents(nurse.ctx, { nurse: nurse.code, sentAt: world.system.now.getTime(), events });
  const statuses = () => world.column("select status from booking_sessions order by id");
  expect(await statuses()).toEqual(["completed", "completed", "scheduled"]);
  await world.advance(HOUR);
  expect([await statuses(), await texted(world, "balinyaarNurseLate2")]).toEqual([
    ["completed", "completed", "missed"],
    [],
  ]);
});

test("back in the middle of a shift, it lets her phone speak before calling her late", async ({ world }) => {
  const { visits } = await booked(world, ONE_NIGHT);
  await world.advanceTo(subHours(visits[0].startsAt, 1));
  await down(world, 3 * HOUR);
  expect(await texted(world, "balinyaarNurseLate2")).toEqual([]);
  await world.advance(15);
  expect(await texted(world, "balinyaarNurseLate2")).toHaveLength(1);
});

test("requests that can still be met get their time back and are announced again, and the others lapse", async ({
  world,
}) => {
  await requested(world, { days: ["2026-12-22"] });
  const later = await requested(world, { days: ["2026-12-30"] });
  const unpaid = await accepted(world, { days: ["2026-12-31"] });
  await world.advance(10);
  await down(world, 4 * DAY);
  expect(await requestStatuses(world)).toEqual([
    "expired_no_response",
    "pending_nurse_response",
    "accepted_awaiting_payment",
  ]);
  expect(
    [await texted(world, "balinyaarNewRequest2"), await texted(world, "balinyaarRequestAccepted2")].map(
      ({ length }) => length,
    ),
  ).toEqual([4, 2]);

  await world.advance(19);
  const bank = await atBank(world, unpaid);
  await bank.choose("pay");
  await bank.comeBack();
  await world.advance(23 * HOUR);
  await acceptRequest(later.nurse.ctx, later);
  expect(await requestStatuses(world)).toEqual(["expired_no_response", "accepted_awaiting_payment", "converted"]);
});

test("an outage declared afterwards opens a window again from now, once however often it is declared", async ({
  world,
}) => {
  const { visits, hoursLeft, dispute } = await delivered(world);
  const admin = await aStaff(world, "admin");
  await world.advance(5 * DAY);
  expect(await world.column("select status from bookings")).toEqual(["closed"]);

  const outage = { startsAt: addHours(visits[0].endsAt, 62), endsAt: addHours(visits[0].endsAt, 80) };
  await refusedAs(declareOutage(await aStaff(world, "support"), outage), "forbidden");
  await Promise.all([declareOutage(admin, outage), declareOutage(admin, outage)]);
  expect([await hoursLeft(), await world.column("select status from bookings")]).toEqual([10, ["completed"]]);
  await dispute();
  expect(await world.problems()).toEqual([]);
});

test("a visit that has been paid keeps its window closed", async ({ world }) => {
  const { visits, dispute } = await delivered(world);
  const owner = await aStaff(world, "super_admin");
  await world.advance(4 * DAY);
  await approveWhatIsDue(world, owner);
  await declareOutage(owner, { startsAt: visits[0].endsAt, endsAt: world.system.now });
  await refusedAs(dispute(), "dispute_window_closed");
  expect(await world.problems()).toEqual([]);
});

test("a no-show that the clock called during an outage is not refunded until her phone has had its time", async ({
  world,
}) => {
  const { visits } = await booked(world, ONE_NIGHT);
  const owner = await aStaff(world, "super_admin");
  await world.advanceTo(addHours(visits[0].endsAt, 20));
  await declareOutage(owner, { startsAt: visits[0].startsAt, endsAt: world.system.now });
  await refusedAs(approve(world, owner), "refund_awaits_sync");
  await world.advance(12 * HOUR);
  await approve(world, owner);
});

test("while a declared outage lasts no deadline passes, and a crash inside it counts once", async ({ world }) => {
  const { hoursLeft } = await delivered(world);
  const admin = await aStaff(world, "admin");
  await world.advance(70 * HOUR);
  await declareOutage(admin, { startsAt: world.system.now, endsAt: null });
  await refusedAs(declareOutage(admin, { startsAt: world.system.now, endsAt: null }), "outage_is_open");
  for (const minutes of [30, 30, 20 * HOUR]) await world.advance(minutes);
  await down(world, DAY);
  await endOutage(admin);
  // Its two hours, and the one that was given ahead.
  expect(await hoursLeft()).toBe(3);
  await refusedAs(endOutage(admin), "state_changed");
  await world.advance(3 * HOUR);
  expect(await world.column("select status from bookings")).toEqual(["closed"]);
});

test("an outage has to lie in the recent past, and end after it begins", async ({ world }) => {
  const admin = await aStaff(world, "admin");
  const { now } = admin;
  await refusedAs(declareOutage(admin, { startsAt: subHours(now, 15 * 24), endsAt: now }), "outage_too_old");
  await refusedAs(declareOutage(admin, { startsAt: now, endsAt: addMinutes(now, 1) }), "outage_in_future");
  await refusedAs(declareOutage(admin, { startsAt: now, endsAt: subHours(now, 1) }), "outage_ends_first");
  expect(outageInput.parse({ fromDay: "۱۴۰۵/۰۹/۲۹", fromTime: "۱۰:۰۰" })).toEqual({ startsAt: now, endsAt: null });
  expect(outageInput.safeParse({ fromDay: "1405/09/29", fromTime: "9:00", untilDay: "1405/09/29" }).success).toBe(
    false,
  );
});

test("a network outage that is declared after a server outage counts from when the window really opened", async ({
  world,
}) => {
  const admin = await aStaff(world, "admin");
  const { nurse, visits } = await booked(world, { days: ["2026-12-21"] });
  await deliver(world, nurse, visits[0]);
  const startsAt = addHours(world.system.now, 1);
  await world.advance(70 * 60);
  await beat(world.system, "server");
  await world.skip(4 * 24 * 60);
  await noticeDowntime(world.system);
  await declareOutage(admin, { startsAt, endsAt: world.system.now });
  expect(await world.column("select payout_eligible_at from booking_sessions")).toEqual([
    addHours(world.system.now, 71),
  ]);
});

test("a time to pay that begins inside a declared outage does not end in it", async ({ world }) => {
  const scene = await requested(world, { days: ["2026-12-28"] });
  await declareOutage(await aStaff(world, "admin"), { startsAt: world.system.now, endsAt: null });
  await world.advance(5);
  await acceptRequest(scene.nurse.ctx, scene);
  for (const minutes of [31, 30, 60]) await world.advance(minutes);
  expect(await world.column("select status from booking_requests")).toEqual(["accepted_awaiting_payment"]);
});

test("while the alarm waits for her phone, a family can still leave an absent nurse at no cost", async ({ world }) => {
  const { family, code, visits } = await booked(world, ONE_NIGHT);
  await world.advanceTo(subHours(visits[0].startsAt, 1));
  await down(world, 3 * HOUR);
  expect([await openAlerts(world), await cancel(family.ctx, code)]).toEqual([["server_was_down"], 18_000_000n]);
});
