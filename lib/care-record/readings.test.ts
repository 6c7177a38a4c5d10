import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { familyHome } from "@/lib/following/home";
import { recordOfIncident } from "@/lib/following/record";
import { familyKnowsOfIncident } from "@/lib/incidents/incidents";
import { incidentDetail } from "@/lib/incidents/queue";
import { familyIncidents, standingOfMyReport } from "@/lib/incidents/seen-by";
import { acknowledgeIncident, closeIncident } from "@/lib/incidents/work";
import { sponsorNurse } from "@/lib/partners/sponsorship";
import { familyBooking } from "@/lib/visits/family-visits";
import { aCenter } from "@/test/books";
import { addToPlan, entriesOf, noticesOf, onShift, syncQueued, tonight } from "@/test/care";
import { aNurse, arrive, aStaff, booked, leave, newPhone, openAlerts, tap, texted, tokenOf } from "@/test/scenes";
import { test } from "@/test/world";
import { readingForm } from "./inputs";

const reading = (vitals, more = {}) => ({ kind: "reading", vitals, ...more });
const LOW_OXYGEN = reading({ oxygenPercent: "88" });
const FAILING = reading({ oxygenPercent: "85", respiratoryRate: "28", pulse: "125" });

const incidents = (world) => world.column("select concat_ws(' ', severity, status) from incidents order by id");
const latestIncident = async (world) => ({
  code: (await world.column("select code from incidents order by id desc"))[0],
});

/** How many calls staff have had, and how many texts the family. */
async function alarms(world) {
  const texts = await texted(world, "balinyaarFamilyIncident");
  return [world.providers.calls.length, texts.length];
}

async function night(world, options?) {
  const owner = await aStaff(world, "super_admin");
  return { owner, ...(await onShift(world, options)) };
}

test("a dangerous reading opens an incident at once, and rings two minutes later", async ({ world }) => {
  const { owner, family, nurse, visit, code } = await night(world);
  await tap(nurse, visit, reading({ pressure: "210/125", oxygenPercent: "82", glucose: "45" }));
  await world.advance(1.9);
  expect([await incidents(world), await alarms(world)]).toEqual([["urgent open"], [0, 0]]);
  expect([await familyIncidents(family.ctx, code), await standingOfMyReport(nurse.ctx, code)]).toEqual([[], null]);

  await world.advance(0.1);
  expect([await alarms(world), await standingOfMyReport(nurse.ctx, code)]).toMatchObject([[1, 1], { takenBy: null }]);
  expect((await recordOfIncident(owner, (await latestIncident(world)).code)).entries).toMatchObject([
    { vitals: { systolic: 210, glucose: 45 } },
  ]);
  await world.advance(5);
  expect(await alarms(world)).toEqual([2, 1]);
});

test("a slip that she corrects in time wakes nobody, stays in the record, and hides no later danger", async ({
  world,
}) => {
  const { family, nurse, visit } = await night(world);
  const key = randomUUID();
  await tap(nurse, visit, { ...LOW_OXYGEN, key });
  await world.advance(1);
  await tap(nurse, visit, reading({ oxygenPercent: "98" }, { corrects: key }));
  await world.advance(60);
  expect([await incidents(world), await alarms(world)]).toEqual([["minor open"], [0, 0]]);
  expect((await entriesOf(family)).map(({ isCorrected }) => isCorrected)).toEqual([true, false]);

  await tap(nurse, visit, LOW_OXYGEN);
  await world.advance(2);
  expect([await incidents(world), await alarms(world)]).toEqual([["urgent open"], [1, 1]]);
});

test("correcting one danger to another buys no time, and a late correction stops nothing", async ({ world }) => {
  const { nurse, visit } = await night(world);
  const [first, second] = [randomUUID(), randomUUID()];
  await tap(nurse, visit, { ...LOW_OXYGEN, key: first });
  await world.advance(1.5);
  await tap(nurse, visit, reading({ oxygenPercent: "89" }, { corrects: first, key: second }));
  await world.advance(0.5);
  expect(await alarms(world)).toEqual([1, 1]);
  await tap(nurse, visit, { kind: "retraction", corrects: second, words: "دستگاه خراب بود" });
  await world.advance(5);
  expect([await incidents(world), await alarms(world)]).toEqual([["urgent open"], [2, 1]]);
});

test.for([
  ["22:01", 0],
  ["22:30", 1],
])("from a queue, a reading of 22:00 that she corrected at %s rings %i times", async ([time, calls], { world }) => {
  const { nurse, visit } = await night(world);
  await world.advanceTo(tonight("23:00"));
  const key = randomUUID();
  await syncQueued(nurse, visit, [
    [tonight("22:00"), { ...LOW_OXYGEN, key }],
    [tonight(time), reading({ oxygenPercent: "98" }, { corrects: key })],
  ]);
  await world.advance(0.25);
  expect(await alarms(world)).toEqual([calls, calls]);
});

test("one episode is one incident, across nurses, and only a worse band or a new danger rings again", async ({
  world,
}) => {
  const other = await booked(world, { nurse: await aNurse(world, { firstName: "زهرا" }) });
  const { owner, nurse, visit } = await night(world, { family: other.family });
  await arrive(other.nurse, other.visits[0]);
  async function take(by, at, deed) {
    await world.advance(20);
    await tap(by, at, deed);
    await world.advance(2);
    const rung = await alarms(world);
    await acknowledgeIncident(owner, await latestIncident(world));
    return rung;
  }
  expect(await take(nurse, visit, LOW_OXYGEN)).toEqual([1, 1]);
  expect(await take(nurse, visit, LOW_OXYGEN)).toEqual([1, 1]);
  expect(await take(other.nurse, other.visits[0], FAILING)).toEqual([2, 2]);
  expect(await take(nurse, visit, LOW_OXYGEN)).toEqual([2, 2]);
  expect(await take(nurse, visit, reading({ glucose: "LO" }))).toEqual([3, 3]);
  expect([await incidents(world), await standingOfMyReport(other.nurse.ctx, other.code)]).toMatchObject([
    ["urgent acknowledged"],
    { takenBy: "همکار نمونه" },
  ]);

  // Closed just as a new danger came in.
  await tap(nurse, visit, reading({ pressure: "200/110" }));
  await closeIncident(owner, { ...(await latestIncident(world)), outcome: "treated_at_home", words: "بهتر شد" });
  await world.advance(2);
  expect([await incidents(world), await alarms(world)]).toEqual([
    ["urgent closed", "urgent open"],
    [4, 4],
  ]);
});

test("an episode follows the nurse of its latest reading, for the family and for the director", async ({ world }) => {
  const owner = await aStaff(world, "super_admin");
  async function underACenter(firstName) {
    const [phone, director] = [newPhone(), newPhone()];
    const nurse = await aNurse(world, { phone, firstName });
    await aNurse(world, { phone: director });
    const center = await aCenter(owner, { technicalDirector: director, technicalDirectorLicenseNo: "77" });
    await sponsorNurse(owner, { code: center.code, phone });
    return { nurse, director };
  }
  const [early, late] = [await underACenter("مریم"), await underACenter("زهرا")];
  const second = await booked(world, { nurse: late.nurse });
  const { family, visit, code } = await onShift(world, { nurse: early.nurse, family: second.family });
  await tap(early.nurse, visit, LOW_OXYGEN);
  await world.advance(2);
  const incident = await latestIncident(world);
  await acknowledgeIncident(owner, incident);
  await arrive(late.nurse, second.visits[0]);
  await tap(late.nurse, second.visits[0], FAILING);
  await world.advance(2);
  await world.advance(5);

  const callsTo = ({ director }) => world.providers.calls.filter(({ to }) => to === director).map(({ text }) => text);
  expect([callsTo(early), callsTo(late)]).toEqual([[], [expect.stringContaining("زهرا")]]);
  expect((await texted(world, "balinyaarFamilyIncident")).map(({ token }) => token)).toEqual(
    [code, second.code].map(tokenOf),
  );
  const { pages } = await incidentDetail(owner, incident.code);
  expect(pages.filter(({ name }) => name.includes("رضایی"))).toHaveLength(2);
  expect((await familyHome(family.ctx)).waiting[0]).toMatchObject({ reason: "incident", code: second.code });
  for (const booking of [code, second.code])
    expect(await familyBooking(family.ctx, booking)).toMatchObject({
      incidents: [incident],
      visits: [{ hadIncident: true }, { hadIncident: false }],
    });

  await world.advanceTo(visit.endsAt);
  await leave(late.nurse, second.visits[0]);
  const [bookingId] = await world.column(`select id::int from bookings where code = '${second.code}'`);
  expect([
    await noticesOf(world, "visit_finished", "pay_awaits_you"),
    await familyKnowsOfIncident(world.system, { bookingId }),
  ]).toEqual([[], true]);
});

test("another vital sign that turns dangerous rings again, though its band is the same", async ({ world }) => {
  const { owner, nurse, visit } = await night(world);
  for (const vitals of [{ oxygenPercent: "91" }, { consciousness: "confused" }, { oxygenPercent: "60" }]) {
    await tap(nurse, visit, reading(vitals));
    await world.advance(2);
    await world.runtime.idle();
    await acknowledgeIncident(owner, await latestIncident(world));
    await world.advance(30);
  }
  expect([await incidents(world), await alarms(world)]).toEqual([["urgent acknowledged"], [3, 3]]);
});

const ADDS_UP = { respiratoryRate: "22", pulse: "115", temperature: "38.5" };

test.for([
  ["rings after a safe value", { glucose: "45" }, { glucose: "110" }, { glucose: "45" }, 2],
  ["rings after a merely worrying one", { glucose: "LO" }, { glucose: "62" }, { glucose: "50" }, 2],
  ["rings though it is milder than before", FAILING.vitals, { oxygenPercent: "97" }, LOW_OXYGEN.vitals, 2],
  ["rings when it is a score that adds up", ADDS_UP, { respiratoryRate: "16", pulse: "80" }, ADDS_UP, 2],
  ["is a repeat if only another sign was safe", { glucose: "45" }, { pulse: "70" }, { glucose: "45" }, 1],
  ["is a repeat if only the other danger passed", FAILING.vitals, { respiratoryRate: "16" }, LOW_OXYGEN.vitals, 1],
])("a danger that is read again %s", async ([, first, between, again, count], { world }) => {
  const { owner, nurse, visit } = await night(world);
  for (const vitals of [first, between, again, again]) {
    await tap(nurse, visit, reading(vitals));
    await world.advance(2);
    await acknowledgeIncident(owner, await latestIncident(world));
    await world.advance(3);
  }
  expect([await incidents(world), await alarms(world)]).toEqual([["urgent acknowledged"], [count, count]]);
});

test("a danger that lingers after it was taken rings its owner, once in half an hour", async ({ world }) => {
  const { owner, nurse, visit } = await night(world);
  const rung = [];
  for (const minutes of [0, 27, 1, 10, 20]) {
    await world.advance(minutes);
    await tap(nurse, visit, LOW_OXYGEN);
    await world.advance(2);
    await acknowledgeIncident(owner, await latestIncident(world));
    rung.push((await alarms(world)).join());
  }
  expect([rung, await incidents(world)]).toEqual([["1,1", "1,1", "2,1", "2,1", "3,1"], ["urgent acknowledged"]]);
});

test("her own cry for help does not wait for the grace, and a confidential one stays apart", async ({ world }) => {
  const { family, nurse, visit, code } = await night(world);
  await tap(nurse, visit, LOW_OXYGEN);
  await tap(nurse, visit, { kind: "emergency", incident: "sudden_decline" });
  expect([await incidents(world), await alarms(world)]).toEqual([["urgent open"], [1, 1]]);
  await tap(nurse, visit, { kind: "emergency", incident: "suspected_abuse" });
  await world.advance(2);
  expect([await incidents(world), await familyIncidents(family.ctx, code)]).toMatchObject([
    ["urgent open", "urgent open"],
    [{ kind: "sudden_decline" }],
  ]);
});

test("a worrying reading tells the family and support once, unless it is this patient's usual", async ({ world }) => {
  const { family, nurse, visit } = await night(world);
  await addToPlan(family, { kind: "limits", usesScale2: true, decidedBy: "دکتر نمونه" });
  await tap(nurse, visit, LOW_OXYGEN);
  expect([await openAlerts(world), await incidents(world)]).toEqual([[], []]);
  for (const glucose of ["62", "65"]) await tap(nurse, visit, reading({ glucose }));
  expect([await openAlerts(world), await noticesOf(world, "worrying_reading")]).toEqual([
    ["worrying_reading"],
    ["worrying_reading"],
  ]);
  expect([(await texted(world, "balinyaarCareNews")).length, await incidents(world)]).toEqual([1, []]);
});

test("what a form refuses is kept, flagged and scored when an older phone's queue brings it", async ({ world }) => {
  const faults = [{ pressure: "80 over 120" }, { pulse: "700" }, { pulse: "تند" }, { notes: "خوب", breathes: "air" }];
  expect(faults.map((typed) => readingForm.safeParse(typed).error.issues[0].message)).toEqual([
    "pressure_swapped",
    "implausible",
    "number",
    "no_reading",
  ]);

  const { family, nurse, visit } = await night(world);
  const note = {
    kind: "note",
    notes: "بی‌حال",
    vitals: { systolic: "80", diastolic: "120", pulse: "تند", oxygenPercent: "۳۵", glucose: "" },
  };
  expect(await syncQueued(nurse, visit, [[visit.startsAt, note]])).toEqual(["applied"]);
  expect(await entriesOf(family)).toMatchObject([
    {
      vitals: { systolic: 80, diastolic: 120, oxygenPercent: 35, unreadable: ["تند"] },
      details: { assessment: { band: "critical", isImplausible: true, news2: { total: 6, isComplete: false } } },
    },
  ]);
  await world.advance(2);
  expect(await alarms(world)).toEqual([1, 1]);
});
