import { addDays, addMinutes } from "date-fns";
import { expect } from "vitest";
import { myAccount } from "@/lib/identity/users";
import { tehranInstant } from "@/lib/iran";
import { listNotifications } from "@/lib/notifications/inbox";
import { diagnose } from "@/lib/operations/diagnose";
import { holdNow } from "@/lib/outages/hold";
import { sponsorNurse } from "@/lib/partners/sponsorship";
import { reportAsFamily, reportAsStaff } from "@/lib/safety/report-incident";
import { changeSettings } from "@/lib/settings/settings";
import { aCenter } from "@/test/books";
import { syncQueued } from "@/test/care";
import { aRota, atNight, newlyRung, putOnCall } from "@/test/incidents";
import { aColleague, accepted, aNurse, aStaff, booked, leave, newPhone, texted, tokenOf } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { incidentDetail, listIncidents } from "./queue";
import { gapsInRota, onCallNow } from "./rota";
import { standingOfMyReport } from "./seen-by";
import { acknowledgeIncident, closeIncident, handOverIncident } from "./work";

const findingOn = async (world, name) => (await diagnose(world.system)).find(({ check }) => check === name);

test("the first on call is rung at once, then the second, then everybody, until somebody takes it", async ({
  world,
}) => {
  const { first, second, owner } = await aRota(world);
  const [nursePhone, directorPhone] = [newPhone(), newPhone()];
  const nurse = await aNurse(world, { phone: nursePhone });
  await aNurse(world, { phone: directorPhone });
  const center = await aCenter(owner.ctx, { technicalDirector: directorPhone, technicalDirectorLicenseNo: "77" });
  await sponsorNurse(owner.ctx, { code: center.code, phone: nursePhone });
  await changeSettings(owner.ctx, { sms_notices_enabled: false });
  const { code: booking, report } = await atNight(world, { nurse });

  const incident = await report();
  expect([await newlyRung(world), await standingOfMyReport(nurse.ctx, booking)]).toEqual([
    [first.phone],
    { takenBy: null, takenAt: null },
  ]);
  await world.advance(4);
  expect(await newlyRung(world)).toEqual([]);
  await world.advance(1);
  expect(await newlyRung(world)).toEqual([first.phone, second.phone]);
  await world.advance(5);
  const toDirector = [...world.providers.calls, ...world.providers.sms].filter(({ to }) => to === directorPhone);
  expect(toDirector.map(({ text }) => [text.includes("مریم احمدی"), /پروین|دهقان|رضایی|BY/.test(text)])).toEqual([
    [true, false],
    [true, false],
  ]);
  const everybody = [first.phone, second.phone, owner.phone, directorPhone];
  expect(await newlyRung(world)).toEqual(everybody);
  await world.advance(5);
  expect(await newlyRung(world)).toEqual(everybody);
  expect((await texted(world, "balinyaarIncident")).at(-1).text).toContain(`/s/${tokenOf(incident.code)}`);

  await acknowledgeIncident(second.ctx, incident);
  await refusedAs(acknowledgeIncident(first.ctx, incident), "incident_is_taken");
  await world.advance(30);
  expect([await newlyRung(world), await standingOfMyReport(nurse.ctx, booking)]).toEqual([
    [],
    { takenBy: "نگار نمونه", takenAt: expect.any(Date) },
  ]);
});

test("with no rota the super admins are rung, and doctor warns without failing", async ({ world }) => {
  const owner = await aColleague(world, "super_admin", "کیوان");
  await (await atNight(world)).report("fall");
  expect(await newlyRung(world)).toEqual([owner.phone]);
  expect(await findingOn(world, "on-call")).toMatchObject({
    isOk: true,
    isWarning: true,
    text: expect.stringContaining("no on-call rota"),
  });
});

test("it rings with no template registered, no budget left and the installation held", async ({ world }) => {
  const { first, second } = await aRota(world);
  const { family, report } = await atNight(world);
  await world.sql`update platform_configs set value = '100' where key = 'sms_daily_budget'`;
  await world.sql`update rate_limits set count = 1000`;
  await holdNow(world.system);
  world.fault("kavenegar.template", "refuse");
  await report("sudden_decline");
  await world.advance(5);
  expect(await newlyRung(world)).toEqual([first.phone, first.phone, second.phone, (await myAccount(family.ctx)).phone]);
  expect((await findingOn(world, "sms")).text).toContain("balinyaarFamilyIncident, balinyaarIncident");
});

test("a call whose reply is lost does not ring twice, and one that fails is shown to staff", async ({ world }) => {
  const { first, second } = await aRota(world);
  const { report } = await atNight(world);
  world.fault("kavenegar.call", "lost_reply", 1);
  const { code } = await report();
  await world.advance(2);
  expect(await newlyRung(world)).toEqual([first.phone]);
  world.fault("kavenegar.call", "refuse");
  await world.advance(3);
  expect((await incidentDetail(second.ctx, code)).pages).toContainEqual(
    expect.objectContaining({ isCall: true, failureCode: "418" }),
  );
  await acknowledgeIncident(second.ctx, { code });
  world.fault("kavenegar.call", "off");
  await world.advance(2);
  expect(await newlyRung(world)).toEqual([]);
});

test("repeats join it, and ring again only when it is worse or nobody has helped", async ({ world }) => {
  const { first } = await aRota(world);
  const { report, nurse, code } = await atNight(world);
  await Promise.all([report(), report()]);
  const incident = await report("fall");
  await acknowledgeIncident(first.ctx, incident);
  await report("fall");
  expect([await world.column("select kind from incidents"), await newlyRung(world)]).toEqual([["fall"], [first.phone]]);

  await world.advance(10);
  await report("fall", "سرش به میز خورد");
  expect(await newlyRung(world)).toEqual([]);
  await report("fall");
  expect([await newlyRung(world), await standingOfMyReport(nurse.ctx, code)]).toEqual([
    [first.phone],
    { takenBy: null, takenAt: null },
  ]);
  await acknowledgeIncident(first.ctx, incident);
  await report("death");
  expect([await world.column("select kind from incidents"), await newlyRung(world)]).toEqual([
    ["death"],
    [first.phone],
  ]);
});

test("only staff and a paid booking's parties can start it, and none of them without end", async ({ world }) => {
  const { first } = await aRota(world);
  const unpaid = await accepted(world, { days: ["2027-01-05"] });
  const { family, code: booking } = await booked(world, { days: ["2026-12-21"] });
  await refusedAs(reportAsFamily(unpaid.family.ctx, { booking: unpaid.code, kind: "fall" }), "not_found");
  await refusedAs(reportAsFamily(unpaid.family.ctx, { booking, kind: "fall" }), "not_found");
  await refusedAs(
    reportAsStaff(await aStaff(world, "finance"), { booking, kind: "fall", severity: "urgent", words: "—" }),
    "forbidden",
  );

  for (let reports = 0; reports < 11; reports++) {
    await reportAsFamily(family.ctx, { booking, kind: "fall" });
    await world.runtime.idle();
    const [{ code }] = (await listIncidents(first.ctx, "open", 1)).items;
    await closeIncident(first.ctx, { code, outcome: "false_alarm", words: "—" });
  }
  expect([(await newlyRung(world)).length, (await world.column("select 1 from incidents")).length]).toEqual([10, 11]);
});

test.for([
  ["during her visit", "urgent", 1],
  ["once it is over", "serious", 0],
])("a nurse's emergency that no kind fits, %s, is %s", async ([, severity, calls], { world }) => {
  const { first } = await aRota(world);
  const { nurse, visit, report } = await atNight(world);
  if (severity === "serious") {
    await world.advanceTo(visit.endsAt);
    await leave(nurse, visit);
  }
  await report("other", "بوی گاز می‌آید");
  expect([await world.column("select severity from incidents"), await newlyRung(world)]).toEqual([
    [severity],
    Array(calls).fill(first.phone),
  ]);
});

test("one that she pressed past her hours is urgent, though the visit is closed before it arrives", async ({
  world,
}) => {
  const { first } = await aRota(world);
  const { nurse, visit } = await atNight(world);
  await world.advanceTo(addMinutes(visit.endsAt, 20));
  await leave(nurse, visit);
  await syncQueued(nurse, visit, [[addMinutes(visit.endsAt, 14), { kind: "emergency", incident: "other" }]]);
  expect([await world.column("select severity from incidents"), await newlyRung(world)]).toEqual([
    ["urgent"],
    [first.phone],
  ]);
});

test("an emergency rings at once while she is still checked in, days after her hours", async ({ world }) => {
  const { first } = await aRota(world);
  const { report, visits } = await atNight(world);
  await world.advanceTo(addDays(visits.at(-1).endsAt, 5));
  await report("fall");
  expect([await world.column("select severity from incidents"), await newlyRung(world)]).toEqual([
    ["urgent"],
    [first.phone],
  ]);
});

test("a serious one rings only if it is not taken in four hours, and one left open is reported", async ({ world }) => {
  const { first, second, owner } = await aRota(world);
  const { family, code: booking } = await atNight(world);
  await reportAsFamily(family.ctx, { booking, kind: "other" });
  const incident = { code: (await listIncidents(first.ctx, "open", 1)).items[0].code };
  await world.advance(239);
  expect(await newlyRung(world)).toEqual([]);
  await world.advance(1);
  expect(await newlyRung(world)).toEqual([first.phone]);

  await refusedAs(handOverIncident(first.ctx, { ...incident, assignee: second.code }), "incident_needs_owner");
  await acknowledgeIncident(first.ctx, incident);
  await handOverIncident(first.ctx, { ...incident, assignee: second.code });
  await world.advance(68 * 60);
  const inboxOf = async ({ ctx }) => (await listNotifications(ctx, 1)).items.map(({ type }) => type);
  expect([await inboxOf(second), await inboxOf(owner)]).toEqual([
    ["incident_overdue", "incident_assigned", "incident_opened", "shift_changed"],
    ["incident_overdue", "incident_opened"],
  ]);
});

test("a night shift belongs to the day that it starts on, and somebody who has left drops out", async ({ world }) => {
  const person = await aColleague(world, "support", "سمیرا");
  await putOnCall(person.ctx, person, "2", { weekdays: ["6"], startTime: "20:00", endTime: "08:00" });
  const isOn = async (day, time) => {
    await world.skip((tehranInstant(day, time) - world.system.now) / 60_000);
    return (await onCallNow(world.system)).length > 0;
  };
  const moments = [
    ["2026-12-25", "03:00"],
    ["2026-12-25", "20:00"],
    ["2026-12-26", "07:59"],
    ["2026-12-26", "08:00"],
  ];
  const standing = [];
  for (const [day, time] of moments) standing.push(await isOn(day, time));
  expect(standing).toEqual([false, true, true, false]);
  expect((await gapsInRota(world.system)).gaps).toEqual([
    { startsAt: tehranInstant("2026-12-26", "08:00"), endsAt: tehranInstant("2027-01-01", "20:00") },
  ]);
  await world.sql`update users set is_active = false where code = ${person.code}`;
  expect((await gapsInRota(world.system)).isEmpty).toBe(true);
});
