import { addMinutes, subMinutes } from "date-fns";
import { expect } from "vitest";
import { whoOpenedRecord } from "@/lib/families/record-access";
import { myAccount } from "@/lib/identity/users";
import { listNotifications } from "@/lib/notifications/inbox";
import { listSponsoredNurses } from "@/lib/partners/centers";
import { sponsorNurse } from "@/lib/partners/sponsorship";
import { revealCare } from "@/lib/reports/reveal-care";
import { revealPhone } from "@/lib/reports/reveal-phone";
import { flagConcern } from "@/lib/safety/flag-concern";
import { reportAsFamily } from "@/lib/safety/report-incident";
import { suspendNurse } from "@/lib/safety/suspension";
import { listMyTickets } from "@/lib/support/my-tickets";
import { centerDay } from "@/lib/visits/board";
import { familyBooking } from "@/lib/visits/family-visits";
import { visitEvent } from "@/lib/visits/inputs";
import { recordVisitEvent } from "@/lib/visits/record-event";
import { aCenter } from "@/test/books";
import { aRota, atNight } from "@/test/incidents";
import { decide, dueToNurses } from "@/test/refunds";
import {
  aNurse,
  aStaff,
  booked,
  contextOf,
  eventAt,
  leave,
  newPhone,
  openAlerts,
  signIn,
  tap,
  texted,
} from "@/test/scenes";
import { test } from "@/test/world";
import { incidentDetail, listIncidents, urgentIncidents } from "./queue";
import { listCenterIncidents, standingOfMyReport } from "./seen-by";
import { acknowledgeIncident, closeIncident, reclassifyIncident, tellFamily } from "./work";

/** Everything that a family is shown or sent. */
async function seenBy(world, { family, code }) {
  await world.runtime.idle();
  const { phone } = await myAccount(family.ctx);
  return {
    booking: await familyBooking(family.ctx, code),
    notifications: await listNotifications(family.ctx, 1),
    tickets: await listMyTickets(family.ctx, 1),
    readers: await whoOpenedRecord(family.ctx, family.patient, 1),
    sms: world.providers.sms.filter(({ to }) => to === phone),
  };
}

test.for([undefined, "suspected_abuse", "threat_to_nurse"])(
  "an emergency of kind %s reaches the family by no route until staff decide",
  async (kind, { world }) => {
    const { first } = await aRota(world);
    const scene = await atNight(world);
    const before = await seenBy(world, scene);
    const incident = await scene.report(kind, "پسرش فریاد می‌زند");
    await urgentIncidents(first.ctx);
    await acknowledgeIncident(first.ctx, incident);
    await revealCare(first.ctx, scene);
    await revealPhone(first.ctx, { code: scene.code, party: "contact" });
    await reclassifyIncident(first.ctx, { ...incident, kind: "injury", severity: "serious" });
    await scene.report(kind);
    await closeIncident(first.ctx, { ...incident, outcome: "referred", words: "به ۱۲۳ گزارش شد" });
    await world.skip(61);
    await incidentDetail(first.ctx, incident.code);
    expect(await seenBy(world, scene)).toEqual(before);

    await tellFamily(first.ctx, incident);
    const after = await seenBy(world, scene);
    expect([after.booking.incidents, after.sms.at(-1).template]).toMatchObject([
      [{ outcome: "referred" }],
      "balinyaarFamilyIncident",
    ]);
    expect(after.readers.reads.items).toContainEqual(expect.objectContaining({ name: "سمیرا نمونه" }));
    expect(JSON.stringify(after, (_, value) => (typeof value === "bigint" ? 0 : value))).not.toMatch(/فریاد|گزارش شد"/);
  },
);

test("a fall is texted to the family at night, and a later threat does not join what it can see", async ({ world }) => {
  const { first } = await aRota(world);
  const scene = await atNight(world);
  await acknowledgeIncident(first.ctx, await scene.report("fall"));
  const before = await seenBy(world, scene);
  expect(before.booking.incidents).toMatchObject([{ kind: "fall", takenBy: "سمیرا نمونه" }]);
  expect(before.sms.at(-1)).toMatchObject({
    template: "balinyaarFamilyIncident",
    text: expect.not.stringContaining("زمین"),
  });
  await scene.report("threat_to_nurse");
  await scene.report();
  expect([await seenBy(world, scene), await world.column("select kind from incidents order by id")]).toEqual([
    before,
    ["fall", "threat_to_nurse"],
  ]);
});

test("neither side's report joins or shows the other's", async ({ world }) => {
  const { first } = await aRota(world);
  const { report, family, nurse, code: booking } = await atNight(world);
  await reportAsFamily(family.ctx, { booking, kind: "suspected_abuse" });
  await flagConcern(family.ctx, { booking, topic: "concern_safety" });
  expect(await standingOfMyReport(nurse.ctx, booking)).toBeNull();
  await acknowledgeIncident(first.ctx, await report("suspected_abuse"));
  expect((await familyBooking(family.ctx, booking)).incidents).toMatchObject([
    { kind: "suspected_abuse", takenBy: null },
  ]);
  expect(await texted(world, "balinyaarFamilyIncident")).toEqual([]);
});

test("after an incident the family is asked nothing, and staff decide the pay of a visit cut short", async ({
  world,
}) => {
  const { first } = await aRota(world);
  const { report, family, nurse, visit, code } = await atNight(world);
  await report("fall");
  await leave(nurse, visit);
  await world.advance(8 * 60);
  const types = (await listNotifications(family.ctx, 1)).items.map(({ type }) => type);
  expect(types.filter((type) => /pay_awaits_you|visit_finished|review_invited/.test(type))).toEqual([]);
  expect([(await familyBooking(family.ctx, code)).visits[0].hadIncident, await openAlerts(world)]).toEqual([
    true,
    ["short_visit", "after_incident"],
  ]);
  await decide(first.ctx, visit, "delivered");
  await world.advance(72 * 60);
  expect([await openAlerts(world), await dueToNurses(await aStaff(world, "finance"))]).toEqual([[], 15_300_000n]);
});

test("every member of staff sees that one is open, and only those who may read clinical data whose it is", async ({
  world,
}) => {
  const { first } = await aRota(world);
  await (await atNight(world)).report("fall");
  await world.skip(2);
  expect(await urgentIncidents(await aStaff(world, "finance"))).toEqual({ count: 1, waiting: 1, shown: [] });
  for (let polls = 0; polls < 2; polls++)
    expect((await urgentIncidents(first.ctx)).shown).toMatchObject([
      { kind: "fall", patientName: "پروین دهقان", minutesOld: 2, rung: ["سمیرا نمونه"], minutesToNext: 3 },
    ]);
  expect(
    await world.column("select 1 from audit_logs where action = 'clinical_read' and actor_kind = 'staff'"),
  ).toHaveLength(1);
});

test("a report that waited for a signal keeps its own time, and one with a kind we do not know is still an emergency", async ({
  world,
}) => {
  const { first } = await aRota(world);
  const { nurse, visit } = await atNight(world);
  const event = visitEvent.parse(
    eventAt(world.system.now, visit, { kind: "emergency", incident: "flood", words: "x".repeat(3000) }),
  );
  await recordVisitEvent(nurse.ctx, event, 40 * 60_000);
  const [{ code }] = (await listIncidents(first.ctx, "open", 1)).items;
  expect(await incidentDetail(first.ctx, code)).toMatchObject({
    kind: "unknown",
    severity: "urgent",
    timeline: [{ occurredAt: subMinutes(world.system.now, 40) }],
  });
});

test("a centre sees its own nurses' day, incidents and standing, and nothing of the patient", async ({ world }) => {
  const [admin, phone] = [await aStaff(world, "admin"), newPhone()];
  const nurse = await aNurse(world, { phone });
  const [center, other] = [await aCenter(admin), await aCenter(admin)];
  await sponsorNurse(admin, { code: center.code, phone });
  const { visits, code } = await booked(world, { nurse, days: ["2026-12-21"] });
  await world.advanceTo(addMinutes(visits[0].startsAt, 20));
  await tap(nurse, visits[0], { kind: "emergency", incident: "injury", words: "دستش برید" });
  const viewOf = async (account) => {
    const ctx = await contextOf(world, await signIn(world, account.phone));
    return (
      await Promise.all([
        centerDay(ctx, 1),
        listCenterIncidents(ctx, 1),
        listSponsoredNurses(ctx, 1),
        listNotifications(ctx, 1),
      ])
    ).map(({ items }) => items);
  };
  const [day, incidents] = await viewOf(center);
  expect([day, incidents]).toMatchObject([
    [{ group: "late" }],
    [{ kind: "injury", severity: "urgent", status: "open" }],
  ]);

  await suspendNurse(admin, { code: nurse.code, reason: "بررسی" });
  const view = await viewOf(center);
  expect(view[2]).toMatchObject([
    {
      phone,
      standing: "suspended",
      credentials: expect.arrayContaining([expect.objectContaining({ validUntil: expect.any(Date) })]),
    },
  ]);
  expect(view[3].map(({ type }) => type)).toEqual(["center_nurse_suspended", "center_incident", "center_nurse_late"]);
  expect(JSON.stringify([day, view])).not.toMatch(new RegExp(`پروین|دهقان|رضایی|برید|بررسی|${code}`));
  expect((await viewOf(other)).flat()).toEqual([]);
});

test("her screen follows her most severe report, whatever has become of an older and milder one", async ({ world }) => {
  const { first } = await aRota(world);
  const { nurse, visit, code, report } = await atNight(world);
  await tap(nurse, visit, { kind: "dose", item: "CP-222222222222", label: "آسپرین ۸۰" });
  await world.advance(1);
  const threat = await report("threat_to_nurse");
  expect(await world.column("select severity from incidents order by id")).toEqual(["serious", "urgent"]);
  expect(await standingOfMyReport(nurse.ctx, code)).toMatchObject({ takenBy: null });
  await acknowledgeIncident(first.ctx, threat);
  expect(await standingOfMyReport(nurse.ctx, code)).toMatchObject({ takenBy: "سمیرا نمونه" });
});
