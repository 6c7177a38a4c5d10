import { randomUUID } from "node:crypto";
import { addHours } from "date-fns";
import { expect } from "vitest";
import { endPlanItem } from "@/lib/care-plan/edit-plan";
import { patientToday } from "@/lib/following/today";
import { suspendNurse } from "@/lib/safety/suspension";
import { shiftVersion } from "@/lib/visits/nurse-record";
import { addToPlan, entriesOf, MEDICINE, noticesOf, onShift, syncQueued, tonight } from "@/test/care";
import { cancel, decide } from "@/test/refunds";
import { aNurse, arrive, aStaff, booked, leave, tap, texted } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { recordFamilyDose, retractFamilyDose } from "./doses";

const incidents = (world) =>
  world.column("select concat_ws(' ', kind, severity, reporter, shared_kind) from incidents order by id");
const warnings = async (family) => (await entriesOf(family)).map(({ details }) => details.warnings);
const states = async ({ ctx, patient }) => (await patientToday(ctx, patient)).doses.map(({ state }) => state);
const told = (world) =>
  noticesOf(world, "dose_overdue", "dose_unrecorded", "dose_unknown", "dose_skipped", "doses_left");

test("two nurses who record one dose at once are both kept, and it is one incident", async ({ world }) => {
  const second = await booked(world, { nurse: await aNurse(world, { firstName: "زهرا" }) });
  const { family, nurse, visit, dose } = await onShift(world, { family: second.family });
  await arrive(second.nurse, second.visits[0]);
  await world.advanceTo(tonight("22:00"));
  await Promise.all([tap(nurse, visit, dose), tap(second.nurse, second.visits[0], dose)]);
  expect((await warnings(family)).sort()).toEqual([[], ["second"]]);
  expect(await incidents(world)).toEqual(["medication_error urgent nurse medication_error"]);
  expect(await texted(world, "balinyaarFamilyIncident")).toHaveLength(1);
});

test("the family's dose and the nurse's queued one meet, and a repeated sending is no second dose", async ({
  world,
}) => {
  const { family, nurse, visit, dose } = await onShift(world);
  await world.advanceTo(tonight("22:30"));
  const own = { ...dose, patient: family.patient, key: randomUUID(), words: null };
  await Promise.all([recordFamilyDose(family.ctx, own), recordFamilyDose(family.ctx, own)]);
  expect([await warnings(family), await incidents(world)]).toEqual([[[]], []]);

  const queued = [[tonight("22:05"), { ...dose, key: randomUUID() }]];
  expect([await syncQueued(nurse, visit, queued), await syncQueued(nurse, visit, queued)]).toEqual([
    ["applied"],
    ["applied"],
  ]);
  expect(await entriesOf(family)).toMatchObject([
    { writtenAt: tonight("22:05"), author: "مریم احمدی", details: { warnings: ["second"] } },
    { writtenAt: tonight("22:30"), author: null, isByFamily: true },
  ]);
  expect(await incidents(world)).toHaveLength(1);
});

test("a dose from an offline phone is kept though its order was stopped, it was an allergen, and she was suspended", async ({
  world,
}) => {
  const { family, nurse, visit, dose } = await onShift(world);
  await world.advanceTo(tonight("21:00"));
  await addToPlan(family, { kind: "allergy", text: "دونپزیل" });
  await endPlanItem(family.ctx, { patient: family.patient, code: dose.item });
  await world.advanceTo(visit.endsAt);
  await leave(nurse, visit);
  await suspendNurse(await aStaff(world, "support"), { code: nurse.code, reason: "بررسی" });

  const lost = { ...dose, item: "CP-222222222222", label: "آسپرین ۸۰" };
  expect(
    await syncQueued(nurse, visit, [
      [tonight("22:00"), dose],
      [tonight("23:00"), lost],
    ]),
  ).toEqual(["applied", "applied"]);
  expect((await entriesOf(family)).map(({ details }) => details)).toEqual([
    { label: "دونپزیل ۵", amount: "یک قرص", warnings: ["allergy", "stopped"] },
    { label: "آسپرین ۸۰", warnings: ["stopped"] },
  ]);
  expect(await incidents(world)).toEqual(["medication_error urgent nurse medication_error"]);

  await world.skip(24 * 60);
  await refusedAs(tap(nurse, visit, dose), "access_ended");
});

test("a dose that she gave long past her hours is kept, though staff closed the visit before her phone was heard", async ({
  world,
}) => {
  const { family, nurse, visit, dose } = await onShift(world);
  const givenAt = addHours(visit.endsAt, 14);
  await world.advanceTo(addHours(givenAt, 1));
  await decide(await aStaff(world, "support"), visit, "delivered");
  await world.skip(4 * 24 * 60);

  expect(await syncQueued(nurse, visit, [[givenAt, dose]])).toEqual(["applied"]);
  expect(await entriesOf(family)).toMatchObject([{ writtenAt: givenAt }]);
  await refusedAs(tap(nurse, visit, dose), "access_ended");
});

test("a correction is appended by the entry's own author, and frees the dose", async ({ world }) => {
  const { family, nurse, visit, dose } = await onShift(world);
  await world.advanceTo(tonight("22:00"));
  const key = randomUUID();
  await tap(nurse, visit, { ...dose, key });
  const correction = { corrects: key, words: "اشتباه زدم" };
  await refusedAs(
    retractFamilyDose(family.ctx, { ...correction, patient: family.patient, key: randomUUID() }),
    "entry_not_yours",
  );
  await tap(nurse, visit, { kind: "retraction", ...correction });
  expect(await states(family)).toEqual(["due"]);

  await tap(nurse, visit, { ...dose, skipped: "asleep" });
  expect([await states(family), await told(world)]).toEqual([["skipped"], ["dose_skipped"]]);
  await tap(nurse, visit, dose);
  expect((await entriesOf(family)).map(({ kind, isCorrected }) => [kind, isCorrected])).toEqual([
    ["dose", true],
    ["retraction", false],
    ["dose", false],
    ["dose", false],
  ]);
  expect([await states(family), await incidents(world)]).toEqual([["done"], []]);
});

test("an overdue dose reminds her, and half an hour later tells the family, each once", async ({ world }) => {
  const { family, nurse, visit } = await onShift(world);
  await world.advanceTo(tonight("23:59"));
  expect(await told(world)).toEqual([]);
  await world.advanceTo(tonight("00:00"));
  expect(await told(world)).toEqual(["dose_overdue"]);
  await shiftVersion(nurse.ctx, visit.code, { isDrained: true });
  for (const time of ["00:29", "00:30", "03:00", "09:00"]) await world.advanceTo(tonight(time));
  expect([await told(world), await states(family)]).toEqual([["dose_overdue", "dose_unrecorded"], ["unrecorded"]]);
  expect(await world.column("select count(dose_check_at)::int from booking_sessions")).toEqual([0]);
  expect(world.providers.sms.map(({ text }) => text).join()).not.toMatch(/دونپزیل|دارو/);
});

test("while her phone is silent a dose is not yet known, and then it is what she recorded", async ({ world }) => {
  const { family, nurse, visit, dose } = await onShift(world);
  await world.advanceTo(tonight("00:10"));
  await shiftVersion(nurse.ctx, visit.code, { isDrained: false });
  await world.advanceTo(tonight("00:30"));
  expect([await told(world), await states(family)]).toEqual([["dose_overdue", "dose_unknown"], ["unknown"]]);
  expect(await doubts(family)).toEqual(["unknown"]);

  await syncQueued(nurse, visit, [[tonight("23:30"), { ...dose, minutesAgo: 90 }]]);
  expect(await states(family)).toEqual(["done"]);
  expect(await entriesOf(family)).toMatchObject([{ writtenAt: tonight("22:00"), details: { minutesAgo: 90 } }]);
});

test("a whole night that syncs in the morning raises no overdue dose", async ({ world }) => {
  const { family, nurse, visits } = await booked(world);
  const item = await addToPlan(family, {
    kind: "medicine",
    name: "دونپزیل",
    dose: "یک",
    route: "oral",
    when: "timed",
    times: "22",
  });
  await world.advanceTo(tonight("07:00"));
  await syncQueued(nurse, visits[0], [[tonight("20:00"), { kind: "check_in", fix: null }]]);
  await world.advance(1);
  await syncQueued(nurse, visits[0], [
    [tonight("22:00"), { kind: "dose", item, label: "دونپزیل", due: tonight("22:00").getTime() }],
  ]);
  await world.advance(60);
  expect(await told(world)).toEqual([]);
});

const doubts = async ({ ctx, patient }) => (await patientToday(ctx, patient)).doses.map(({ doubt }) => doubt);

async function withNoCheckIn(world) {
  const scene = await booked(world);
  await addToPlan(scene.family, MEDICINE);
  for (const time of ["20:15", "21:59"]) await world.advanceTo(tonight(time));
  return scene;
}

test("when she has not checked in, the family is told so as a dose falls due, and once", async ({ world }) => {
  const { family, nurse, visits } = await withNoCheckIn(world);
  expect([await texted(world, "balinyaarCareNews"), await doubts(family)]).toEqual([[], ["absent"]]);
  await world.advanceTo(tonight("22:00"));
  expect(await noticesOf(world, "dose_without_nurse")).toHaveLength(1);
  await world.advanceTo(tonight("01:00"));
  expect([(await texted(world, "balinyaarCareNews")).length, await told(world), await doubts(family)]).toEqual([
    1,
    [],
    ["absent"],
  ]);

  await arrive(nurse, visits[0]);
  expect(await doubts(family)).not.toEqual(["absent"]);
});

test("a visit that is cancelled while she is late sends no word of its doses", async ({ world }) => {
  const { family, code } = await withNoCheckIn(world);
  await cancel(family.ctx, code);
  for (const time of ["22:00", "01:00"]) await world.advanceTo(tonight(time));
  expect([await noticesOf(world, "dose_without_nurse"), await told(world), await doubts(family)]).toEqual([
    [],
    [],
    [undefined],
  ]);
  expect(await world.column("select count(dose_check_at)::int from booking_sessions")).toEqual([0]);
});

test("after days with the server down, nobody is texted about a dose that is long past", async ({ world }) => {
  await onShift(world);
  await world.advance(4 * 24 * 60);
  expect(await told(world)).toEqual([]);
});

test("a dose that was not yet known is told as unrecorded once her phone is heard from", async ({ world }) => {
  const { nurse, visit } = await onShift(world);
  await world.advanceTo(tonight("01:00"));
  await shiftVersion(nurse.ctx, visit.code, { isDrained: true });
  await world.advance(15);
  expect(await told(world)).toEqual(["dose_overdue", "dose_unknown", "dose_unrecorded"]);
});

test("when she leaves early, the doses that are left pass to the family, which is told at once", async ({ world }) => {
  const { family, nurse, visit } = await onShift(world);
  await world.advanceTo(tonight("21:00"));
  await leave(nurse, visit);
  await world.advance(15);
  expect([await told(world), (await patientToday(family.ctx, family.patient)).doses]).toMatchObject([
    ["doses_left"],
    [{ hasNurse: false }],
  ]);
  await world.advanceTo(tonight("03:00"));
  expect(await told(world)).toEqual(["doses_left"]);
});

test("a dose that a jumping clock puts before her check-in is timed by its arrival, and marked", async ({ world }) => {
  const { family, nurse, visit, dose } = await onShift(world);
  await world.advanceTo(tonight("22:10"));
  await syncQueued(nurse, visit, [[tonight("15:30"), dose]]);
  expect(await entriesOf(family)).toMatchObject([
    { writtenAt: tonight("22:10"), details: { isTimeUnsure: true, warnings: [] } },
  ]);
});
