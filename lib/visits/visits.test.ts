import { expect } from "vitest";
import { myEarnings } from "@/lib/payouts/earnings";
import { listAlerts, resolveAlert } from "@/lib/support/alert-queue";
import { listMyTickets } from "@/lib/support/my-tickets";
import {
  aFamily,
  aNurse,
  arrive,
  aStaff,
  booked,
  deliver,
  eventAt,
  INSTRUCTIONS,
  leave,
  openAlerts,
  tap,
} from "@/test/scenes";
import { refusedAs, START, test } from "@/test/world";
import { confirmVisit } from "./confirm-visit";
import { nurseVisit } from "./door-visits";
import { familyBooking } from "./family-visits";
import { visitEvent } from "./inputs";

const IN_ISFAHAN = { lat: 32.6525, lng: 51.6746, accuracyMeters: 10 };

const bookingStatus = async (world) => (await world.column("select status from bookings"))[0];

test("a booking follows its visits from confirmed to closed", async ({ world }) => {
  const { nurse, visits } = await booked(world);
  await deliver(world, nurse, visits[0]);
  expect(await bookingStatus(world)).toBe("in_progress");
  await deliver(world, nurse, visits[1]);
  await world.advance(72 * 60 - 1);
  expect(await bookingStatus(world)).toBe("completed");
  await world.advance(1);
  expect(await bookingStatus(world)).toBe("closed");
  expect(await openAlerts(world)).toEqual([]);
  expect(await world.column("select total_completed_bookings from nurse_search_index")).toEqual([1, 1]);
});

test("check-in runs from an hour before the start to the end, and a double tap counts once", async ({ world }) => {
  const { nurse, visits } = await booked(world);
  await world.advanceTo(visits[0].startsAt.getTime() - 61 * 60_000);
  await refusedAs(arrive(nurse, visits[0]), "check_in_not_open");
  await refusedAs(leave(nurse, visits[0]), "not_checked_in");

  await world.advance(1);
  await Promise.all([arrive(nurse, visits[0]), arrive(nurse, visits[0])]);
  expect(await world.column("select check_in_address_match from visit_verifications")).toEqual([true]);

  await world.advanceTo(visits[1].endsAt);
  await refusedAs(arrive(nurse, visits[1]), "visit_is_over");
});

test("a far or missing location lets the visit go ahead, and holds its pay until the family or staff clear it", async ({
  world,
}) => {
  const { family, nurse, visits } = await booked(world);
  await deliver(world, nurse, visits[0], IN_ISFAHAN);
  await deliver(world, nurse, visits[1], null);
  const holdsOfPay = async () => (await myEarnings(nurse.ctx)).unpaid.map((visit) => visit.hold);
  expect(await holdsOfPay()).toEqual(["visit_alert", "visit_alert"]);

  await confirmVisit(family.ctx, visits[1]);
  const support = await aStaff(world, "support");
  const alerts = (await listAlerts(support, { view: "open", page: 1 })).items;
  expect(alerts.map(({ type }) => type)).toEqual(["location_mismatch", "far_check_out"]);
  for (const { evidence } of alerts) expect(evidence.distanceMeters).toBeCloseTo(347_860, -3);

  await refusedAs(resolveAlert(await aStaff(world, "finance"), { code: alerts[0].code, notes: "x" }), "not_found");
  for (const { code } of alerts) await resolveAlert(support, { code, notes: "با خانواده تماس گرفته شد" });
  expect(await holdsOfPay()).toEqual([null, null]);
});

test("the family's code stands in for GPS, and cannot be guessed at for long", async ({ world }) => {
  const { nurse, visits } = await booked(world);
  await world.advanceTo(visits[0].startsAt);
  await arrive(nurse, visits[0], IN_ISFAHAN, visits[0].doorCode);
  expect(await openAlerts(world)).toEqual([]);
  await world.advanceTo(visits[0].endsAt);
  await leave(nurse, visits[0]);

  await world.advanceTo(visits[1].startsAt);
  const wrong = visits[1].doorCode === "000000" ? "000001" : "000000";
  for (let guess = 0; guess < 5; guess++) await refusedAs(arrive(nurse, visits[1], null, wrong), "door_code_wrong");
  await refusedAs(arrive(nurse, visits[1], null, visits[1].doorCode), "door_code_locked");
  await arrive(nurse, visits[1], null);
  expect(await openAlerts(world)).toEqual(["location_mismatch"]);
});

test("the code still counts once she is in", async ({ world }) => {
  const { family, code, nurse, visits } = await booked(world);
  await world.advanceTo(visits[0].startsAt);
  await arrive(nurse, visits[0], IN_ISFAHAN);
  await world.advance(10);
  await arrive(nurse, visits[0], null, visits[0].doorCode);
  expect(await openAlerts(world)).toEqual([]);
  expect((await familyBooking(family.ctx, code)).visits[0]).toMatchObject({
    isPresenceProven: true,
    checkInAt: visits[0].startsAt,
  });
});

test("a forgotten check-out reminds her and alerts staff, and holds nothing if she was proven to have come", async ({
  world,
}) => {
  const { nurse, visits } = await booked(world, { days: ["2026-12-21"] });
  await world.advanceTo(visits[0].startsAt);
  await arrive(nurse, visits[0]);
  await world.advance(14 * 60 - 1);
  expect(await openAlerts(world)).toEqual([]);
  await world.advance(2);
  expect(await openAlerts(world)).toEqual(["check_out_forgotten"]);
  expect(await world.column("select type from notifications order by id desc limit 1")).toEqual(["check_out_due"]);

  await leave(nurse, visits[0]);
  expect(await openAlerts(world)).toEqual([]);
});

test("an emergency report opens one ticket that the family cannot see, and one urgent incident", async ({ world }) => {
  const { family, nurse, visits } = await booked(world);
  for (let taps = 0; taps < 2; taps++) await tap(nurse, visits[0], { kind: "emergency" });
  const topicsOf = async ({ ctx }) => (await listMyTickets(ctx, 1)).items.map(({ topic }) => topic).sort();
  expect([await topicsOf(nurse), await topicsOf(family)]).toEqual([["coordination", "emergency"], ["coordination"]]);
  expect(await world.column("select concat_ws(' ', kind, severity) from incidents")).toEqual(["unknown urgent"]);
});

test("an absurd GPS reading counts as none", () => {
  const fix = { lat: 999, lng: 0, accuracyMeters: 1 };
  expect(visitEvent.parse(eventAt(START, { code: "V-A" }, { kind: "check_in", fix })).fix).toBeNull();
});

test("a visit of under half its length raises an alert", async ({ world }) => {
  const { nurse, visits } = await booked(world);
  await world.advanceTo(visits[0].startsAt);
  await arrive(nurse, visits[0]);
  await world.advance(359);
  await leave(nurse, visits[0]);
  expect(await openAlerts(world)).toEqual(["short_visit"]);
});

test("so does a full-length stay outside the booked hours", async ({ world }) => {
  const { nurse, visits } = await booked(world);
  await world.advanceTo(visits[0].endsAt.getTime() - 60_000);
  await arrive(nurse, visits[0]);
  await world.advance(12 * 60);
  await leave(nurse, visits[0]);
  expect(
    await world.column("select evidence_json -> 'stayedMinutes' from support_alerts where type = 'short_visit'"),
  ).toEqual([1]);
});

test("the nurse sees the patient from payment until the last window closes, and each read is logged", async ({
  world,
}) => {
  const { nurse, visits } = await booked(world);
  const seen = (await nurseVisit(nurse.ctx, visits[0].code)).door;
  expect(seen).toMatchObject({ patientName: "پروین دهقان", care: { instructions: INSTRUCTIONS } });
  expect(seen).not.toHaveProperty("doorCode");

  for (const visit of visits) await deliver(world, nurse, visit);
  await world.skip(72 * 60);
  expect((await nurseVisit(nurse.ctx, visits[0].code)).door).toMatchObject({ patientName: null, care: null });
  expect(await world.column("select entity_type from audit_logs where action = 'clinical_read'")).toEqual(["patients"]);
});

test("to anyone else, a visit does not exist", async ({ world }) => {
  const { code, nurse, visits } = await booked(world);
  const [otherFamily, otherNurse] = [await aFamily(world), await aNurse(world)];
  await world.advanceTo(visits[0].startsAt);
  await refusedAs(nurseVisit(otherNurse.ctx, visits[0].code), "not_found");
  await refusedAs(arrive(otherNurse, visits[0]), "not_found");
  await refusedAs(familyBooking(otherFamily.ctx, code), "not_found");
  await refusedAs(confirmVisit(otherFamily.ctx, visits[0]), "not_found");
  await refusedAs(confirmVisit(nurse.ctx, visits[0]), "forbidden");
});
