import { expect } from "vitest";
import { suspendNurse } from "@/lib/safety/suspension";
import { addToPlan } from "@/test/care";
import { AT_HOME, accepted, aNurse, arrive, aStaff, booked, eventAt, INSTRUCTIONS, openAlerts } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { offlineDay } from "./door-visits";
import { familyBooking } from "./family-visits";
import { eventBatch } from "./inputs";
import { syncVisitEvents } from "./sync-events";

const HOUR = 60 * 60_000;
const later = (instant, ms) => new Date(instant.getTime() + ms);

const wholeVisit = (visit, checkIn = {}) => [
  eventAt(visit.startsAt, visit, { kind: "check_in", fix: AT_HOME, ...checkIn }),
  eventAt(later(visit.startsAt, HOUR), visit, { kind: "note", notes: "خوب خوابید", vitals: { pulse: "۷۲" } }),
  eventAt(visit.endsAt, visit, { kind: "check_out", fix: AT_HOME }),
];

/** `skewMs` is how far the phone's clock is ahead, all the way through. */
function sync(nurse, events, skewMs = 0) {
  const sent = events.map((event) => ({ ...event, at: event.at + skewMs }));
  return syncVisitEvents(
    nurse.ctx,
    eventBatch.parse({ nurse: nurse.code, sentAt: nurse.ctx.now.getTime() + skewMs, events: sent }),
  );
}
const outcomesOf = async (results) => (await results).map(({ outcome, error }) => error ?? outcome);
const firstVisit = async ({ family, code }) => (await familyBooking(family.ctx, code)).visits[0];

test("a night made offline keeps its true times on a phone whose clock is a year out", async ({ world }) => {
  const scene = await booked(world, { days: ["2026-12-21"] });
  const [visit] = scene.visits;
  await world.advanceTo(later(visit.endsAt, 5 * HOUR));
  expect(await openAlerts(world)).toEqual(["nurse_late"]);

  expect(await outcomesOf(sync(scene.nurse, wholeVisit(visit), -365 * 24 * HOUR))).toEqual(Array(3).fill("applied"));
  expect(await firstVisit(scene)).toMatchObject({
    state: "completed",
    checkInAt: visit.startsAt,
    checkOutAt: visit.endsAt,
    disputeWindowEndsAt: later(visit.endsAt, (5 + 72) * HOUR),
    notes: [{ notes: "خوب خوابید", vitals: { pulse: 72 }, writtenAt: later(visit.startsAt, HOUR) }],
  });
  expect(await openAlerts(world)).toEqual([]);
  expect(await world.column("select extract(year from device_at)::int from visit_events")).toEqual([2025, 2025, 2025]);
});

test("a batch that is repeated, cut short or sent from five tabs at once counts once", async ({ world }) => {
  const { nurse, visits } = await booked(world);
  const events = wholeVisit(visits[0]);
  await world.advanceTo(visits[0].endsAt);
  await sync(nurse, events.slice(0, 1));
  const replies = await Promise.all(Array.from({ length: 5 }, () => outcomesOf(sync(nurse, events))));
  expect(new Set(replies.flat())).toEqual(new Set(["applied"]));
  expect(await world.column("select kind from visit_events order by id")).toEqual(["check_in", "note", "check_out"]);
  expect(await world.column("select count(*)::int from patient_care_records")).toEqual([1]);
});

test("the first format still syncs, and what this release does not know blocks nothing", async ({ world }) => {
  const { nurse, visits } = await booked(world);
  await world.advanceTo(visits[0].endsAt);
  const key = (last) => `00000000-0000-4000-8000-00000000000${last}`;
  const visit = visits[0].code;
  // Written out in full: phones will send exactly this for as long as they run the first release.
  const body = {
    nurse: nurse.code,
    sentAt: 1_797_913_800_000,
    isLive: false,
    events: [
      {
        key: key(1),
        visit,
        at: 1_797_870_600_000,
        kind: "check_in",
        fix: { lat: 35.7752, lng: 51.4468, accuracyMeters: 9 },
        doorCode: "",
      },
      { key: key(2), visit, at: 1_797_870_700_000, kind: "telepathy" },
      { key: "?", visit: "V-NOSUCH", at: "noon", kind: "check_out" },
      { key: key(3), visit: "V-NOSUCH", at: 1_797_870_700_000, kind: "emergency" },
      {
        key: key(4),
        visit,
        at: 1_797_880_000_000,
        kind: "note",
        notes: "آرام",
        vitals: { temperatureTenths: "۳۶٫۸", pulse: "" },
        mood: 5,
      },
      { key: key(5), visit, at: 1_797_913_800_000, kind: "check_out", fix: null },
    ],
  };
  expect(await outcomesOf(syncVisitEvents(nurse.ctx, eventBatch.parse(body)))).toEqual([
    "applied",
    "invalid_input",
    "invalid_input",
    "not_found",
    "applied",
    "applied",
  ]);
  expect(await openAlerts(world)).toEqual([]);
});

test("a queue is not taken under another nurse's session", async ({ world }) => {
  const { nurse, visits } = await booked(world);
  const other = await aNurse(world);
  await world.advanceTo(visits[0].endsAt);
  await refusedAs(sync({ ...other, code: nurse.code }, wholeVisit(visits[0])), "forbidden");
  expect(await outcomesOf(sync(other, wholeVisit(visits[0])))).toEqual(Array(3).fill("not_found"));
});

test("a wrong code typed offline costs a try, but not the check-in", async ({ world }) => {
  const scene = await booked(world);
  const [visit] = scene.visits;
  await world.advanceTo(visit.endsAt);
  const guesses = ["1", "2", "3", "4", "5"].map(
    (digit) => visit.doorCode.slice(0, 5) + ((Number(visit.doorCode[5]) + Number(digit)) % 10),
  );
  const events = [...guesses, visit.doorCode].map((doorCode) => wholeVisit(visit, { fix: null, doorCode })[0]);
  await sync(scene.nurse, events);
  expect(await firstVisit(scene)).toMatchObject({ state: "in_progress", isPresenceProven: false });
  expect(await openAlerts(world)).toEqual(["location_mismatch"]);
});

test.for([
  ["hours before it opens", -3 * HOUR, "check_in_not_open"],
  ["after its end", 12 * HOUR, "visit_is_over"],
  ["later than it was sent", 20 * HOUR, "device_clock_wrong"],
  ["years ago", -20_000 * HOUR, "device_clock_wrong"],
])("a check-in dated %s goes to staff and changes nothing", async ([, offsetMs, doubt], { world }) => {
  const scene = await booked(world, { days: ["2026-12-21"] });
  const [visit] = scene.visits;
  await world.advanceTo(later(visit.endsAt, HOUR));
  const [checkIn, ...rest] = wholeVisit(visit);
  const events = [{ ...checkIn, at: checkIn.at + offsetMs }, ...rest];
  expect(await outcomesOf(sync(scene.nurse, events))).toEqual(["sent_to_staff", "applied", "sent_to_staff"]);
  expect(await world.column("select doubt from visit_events order by id")).toEqual([doubt, null, "not_checked_in"]);

  await world.advance(48 * 60);
  expect(await firstVisit(scene)).toMatchObject({ state: "overdue", isUnderReview: true });
});

test("the phone is given the next 48 hours, and no more of a patient than the bedside needs", async ({ world }) => {
  const { family, nurse, visits } = await booked(world, { notes: "یادداشت درخواست" });
  await accepted(world, { nurse, days: ["2026-12-20"] });
  await addToPlan(family, { kind: "allergy", text: "گردو" });

  const day = await offlineDay(nurse.ctx);
  expect(day.visits).toMatchObject([
    { code: visits[0].code, safety: { allergies: "پنی‌سیلین\nگردو" }, forgetAt: later(visits[0].endsAt, 12 * HOUR) },
  ]);
  expect(JSON.stringify(day)).not.toMatch(/doorCode|1944-05|یادداشت درخواست|Irr/);
  expect(day.owner.key).not.toBe((await offlineDay((await aNurse(world)).ctx)).owner.key);
  await refusedAs(offlineDay(family.ctx), "forbidden");
});

test("suspended, her phone keeps only what the patient beside her needs", async ({ world }) => {
  const { nurse, visits } = await booked(world);
  await world.advanceTo(visits[0].startsAt);
  await arrive(nurse, visits[0]);
  await suspendNurse(await aStaff(world, "support"), { code: nurse.code, reason: "…" });
  expect((await offlineDay(nurse.ctx)).visits).toMatchObject([
    { patientName: null, care: null, record: null, safety: { allergies: INSTRUCTIONS.allergies } },
    { patientName: null, care: null, safety: null },
  ]);
});

test("a first try that a locked screen held back keeps its own time", async ({ world }) => {
  const scene = await booked(world, { days: ["2026-12-21"] });
  const [visit] = scene.visits;
  await world.advanceTo(later(visit.endsAt, HOUR));
  const batch = { nurse: scene.nurse.code, sentAt: scene.nurse.ctx.now.getTime(), isLive: true };
  const events = wholeVisit(visit).slice(0, 1);
  expect(await outcomesOf(syncVisitEvents(scene.nurse.ctx, eventBatch.parse({ ...batch, events })))).toEqual([
    "applied",
  ]);
  expect((await firstVisit(scene)).checkInAt).toEqual(visit.startsAt);
});

test("a finished visit stays on the phone for twelve hours, after the ones to come", async ({ world }) => {
  const { nurse, visits } = await booked(world, { days: ["2026-12-21", "2026-12-23"] });
  await world.advanceTo(later(visits[0].endsAt, HOUR));
  await sync(nurse, wholeVisit(visits[0]));
  expect((await offlineDay(nurse.ctx)).visits).toMatchObject([
    { state: "scheduled" },
    { state: "completed", forgetAt: later(visits[0].endsAt, 12 * HOUR) },
  ]);
  await world.advance(11 * 60);
  expect((await offlineDay(nurse.ctx)).visits).toMatchObject([{ state: "scheduled" }]);
});
