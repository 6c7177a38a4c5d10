import { randomUUID } from "node:crypto";
import { Fhir } from "fhir";
import { expect } from "vitest";
import { recordFamilyDose } from "@/lib/care-record/doses";
import { addToPlan, aRelative, MEDICINE, onShift, tonight } from "@/test/care";
import { aStaff, deliver, leave, tap } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { fhirBundle } from "./fhir";
import { careReport } from "./report";

/** Two nights with one of everything. The second night's dose is never recorded. */
async function fullRecord(world) {
  const scene = await onShift(world);
  const { family, nurse, visit, dose } = scene;
  const task = await addToPlan(family, { kind: "task", text: "دهان‌شویه" });
  const pain = await addToPlan(family, {
    ...MEDICINE,
    name: "استامینوفن",
    when: "as_needed",
    gapHours: "6",
    mostInADay: "3",
  });
  await addToPlan(family, { ...MEDICINE, name: "ویتامین د", times: "9", weekdays: ["6"], stopsOn: "1405/12/01" });
  await addToPlan(family, { kind: "condition", text: "دیابت" });
  await addToPlan(family, { kind: "limits", usual: { pulse: { from: "50", to: "100" } }, decidedBy: "دکتر نمونه" });
  await world.advanceTo(tonight("22:00"));
  const slip = randomUUID();
  const vitals = {
    pressure: "12/8",
    pulse: "70",
    temperature: "۳۷،۵",
    oxygenPercent: "97",
    respiratoryRate: "16",
    glucose: "110",
  };
  for (const deed of [
    { ...dose, skipped: "asleep" },
    dose,
    { kind: "task", item: task, label: "دهان‌شویه", due: visit.startsAt.getTime() },
    { kind: "reading", key: slip, vitals: { glucose: "HI" } },
    { kind: "reading", corrects: slip, vitals: { ...vitals, onOxygen: false, consciousness: "alert" } },
    { kind: "note", notes: "آرام بود", vitals: { systolic: "130" } },
    { kind: "wound", site: "پاشنه", type: "pressure", stage: "2" },
    { kind: "plan_draft", content: { kind: "condition", text: "هنوز تأییدنشده" } },
    { kind: "plan_draft", content: { kind: "allergy", text: "لاتکس" } },
    { kind: "handover", notes: "خوب خوابید" },
  ])
    await tap(nurse, visit, deed);
  await recordFamilyDose(family.ctx, {
    patient: family.patient,
    key: randomUUID(),
    item: pain,
    label: "استامینوفن",
    words: null,
  });
  await world.advanceTo(visit.endsAt);
  await leave(nurse, visit);
  await addToPlan(family, { ...MEDICINE, strength: "۱۰" }, dose.item);
  await deliver(world, nurse, scene.visits[1]);
  return scene;
}

const faultsIn = (resource) =>
  new Fhir()
    .validate(resource, { errorOnUnexpected: true })
    .messages.filter(({ severity }) => severity === "error" || severity === "fatal");

test("the FHIR bundle passes an independent validator, and its references all resolve", async ({ world }) => {
  const { family } = await fullRecord(world);
  const text = JSON.stringify(await fhirBundle(family.ctx, family.patient, "en"));
  const bundle = JSON.parse(text);
  const resources = bundle.entry.map(({ resource }) => resource);
  expect([bundle, ...resources].flatMap(faultsIn)).toEqual([]);
  const ofType = (type) => resources.filter(({ resourceType }) => resourceType === type);
  expect(faultsIn({ ...ofType("Observation")[0], status: "done" })).not.toEqual([]);

  const addresses = bundle.entry.map(({ fullUrl }) => fullUrl);
  expect(new Set(addresses).size).toBe(addresses.length);
  expect(addresses).toEqual(expect.arrayContaining([...new Set(text.match(/urn:uuid:[\w-]+/g))]));
  expect(text).not.toMatch(/:null|\[\]|""|تأییدنشده/);
  expect(ofType("MedicationStatement").map(({ status }) => status)).toEqual([
    "unknown",
    "stopped",
    "active",
    "active",
    "active",
  ]);
  expect(ofType("MedicationAdministration").map(({ status }) => status)).toEqual([
    "not-done",
    "completed",
    "completed",
  ]);
  expect(ofType("AllergyIntolerance").map(({ code }) => code.text)).toEqual(["پنی‌سیلین", "لاتکس"]);
  const observed = (code) => ofType("Observation").filter((each) => each.code.coding?.[0].code === code);
  expect(observed("8310-5")).toMatchObject([{ valueQuantity: { value: 37.5, code: "Cel" } }]);
  expect(observed("41653-7")).toMatchObject([{ status: "entered-in-error", valueString: "HI" }, { status: "final" }]);
  expect(observed("85354-9")[0].component.map(({ valueQuantity }) => valueQuantity.value)).toEqual([120, 80]);
  await refusedAs(fhirBundle(await aStaff(world, "finance"), family.patient, "fa"), "forbidden");
});

test("the report has each visit with its licence, the gaps, and amounts only for those who may see them", async ({
  world,
}) => {
  const { family } = await fullRecord(world);
  const report = await careReport(family.ctx, family.patient, {});
  const visit = { nurse: { name: "مریم احمدی", licence: expect.stringMatching(/\d/) }, chargedIrr: 18_000_000n };
  expect(report).toMatchObject({
    visits: [visit, visit],
    totalIrr: 36_000_000n,
    correctedCount: 1,
    unrecorded: [{ label: "دونپزیل ۱۰" }],
    wasCut: false,
  });

  const { ctx } = await aRelative(world, family, ["follow"]);
  expect(await careReport(ctx, family.patient, { from: "2026-12-22" })).toMatchObject({
    visits: [{ chargedIrr: null }],
    totalIrr: null,
    entries: [],
  });
  expect(await careReport(ctx, family.patient, { from: "2020-01-01", to: "2030-01-01" })).toMatchObject({
    from: "2026-09-22",
    to: "2026-12-23",
    wasCut: true,
  });
});
