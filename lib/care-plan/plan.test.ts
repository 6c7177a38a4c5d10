import { expect } from "vitest";
import { bookingCareInstructions, patients } from "@/db/schema";
import { saveCareInstructions } from "@/lib/booking/care-instructions";
import { familyRequest } from "@/lib/booking/family-requests";
import { careInstructionsInput } from "@/lib/booking/inputs";
import { doseSlots } from "@/lib/care-rules/slots";
import { actingFor } from "@/lib/families/profile";
import { whoOpenedRecord } from "@/lib/families/record-access";
import { familyHome } from "@/lib/following/home";
import { removePatient } from "@/lib/privacy/erasures";
import { nurseVisit, offlineDay } from "@/lib/visits/door-visits";
import { contactKey } from "@/lib/vocabulary/care";
import { addToPlan, MEDICINE, noticesOf, onShift, planOfFamily } from "@/test/care";
import { accepted, aFamily, aNurse, aStaff, booked, INSTRUCTIONS, requested, tap, texted } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { confirmPlanItem, endPlanItem, readPlan, settlePlan } from "./edit-plan";
import { planContent } from "./inputs";
import { moveOldInstructions } from "./move-old-instructions";

const recordOf = async ({ nurse, visits }) => (await nurseVisit(nurse.ctx, visits[0].code)).door.record;
const unseenBy = async (scene) => {
  const { plan, seenRevision } = await recordOf(scene);
  return plan.items
    .filter(({ revision }) => revision > seenRevision)
    .map(({ content, endedAt }) => `${endedAt ? "-" : "+"}${content.text}`);
};
const see = async (scene) =>
  tap(scene.nurse, scene.visits[0], { kind: "plan_seen", revision: (await recordOf(scene)).plan.revision });
const standing = async (family, kind) =>
  (await planOfFamily(family)).items.filter(({ content, endedAt }) => content.kind === kind && !endedAt);

test("one change reaches both bookings' nurses, and is new to each until she has seen it", async ({ world }) => {
  const night = await booked(world);
  const { family } = night;
  const later = await booked(world, {
    family,
    nurse: await aNurse(world, { firstName: "زهرا" }),
    days: ["2026-12-28"],
  });
  for (const scene of [night, later]) await see(scene);
  await world.advanceTo(new Date(night.visits[0].startsAt - 3_600_000));

  const [penicillin] = await standing(family, "allergy");
  await addToPlan(family, { kind: "allergy", text: "لوزارتان" });
  const shown = (await recordOf(night)).plan.revision;
  await endPlanItem(family.ctx, { patient: family.patient, code: penicillin.code });
  for (const scene of [night, later]) expect(await unseenBy(scene)).toEqual(["-پنی‌سیلین", "+لوزارتان"]);
  expect((await noticesOf(world, "plan_changed", "medicines_changed")).sort()).toEqual([
    "medicines_changed",
    "plan_changed",
  ]);
  expect(await texted(world, "balinyaarPlanChanged")).toHaveLength(1);

  await tap(night.nurse, night.visits[0], { kind: "plan_seen", revision: shown });
  await see(later);
  expect([await unseenBy(night), await unseenBy(later)]).toEqual([["-پنی‌سیلین"], []]);
  expect((await readPlan(family.ctx, family.patient)).nurses).toEqual([
    { name: "مریم احمدی", hasSeen: false },
    { name: "زهرا احمدی", hasSeen: true },
  ]);
});

test("a phone that runs 0.1.0 is sent the plan as the texts that it knows", async ({ world }) => {
  const { family, nurse } = await onShift(world);
  await addToPlan(family, { kind: "allergy", text: "گردو" });
  expect((await offlineDay(nurse.ctx)).visits[0]).toMatchObject({
    safety: { allergies: "پنی‌سیلین\nگردو", contactPhone: INSTRUCTIONS.emergencyContactPhone },
    care: {
      instructions: { medications: "دونپزیل ۵: یک قرص، خوراکی، ساعت ۲۲:۰۰\nمتفورمین", revisedAt: world.system.now },
    },
  });
});

test("a checkout only adds: an old form takes no allergy away, and a repeated one adds nothing", async ({ world }) => {
  const { family, code } = await accepted(world);
  await addToPlan(family, { kind: "allergy", text: "گردو" });
  const { revision } = await planOfFamily(family);
  await saveCareInstructions(family.ctx, { code, ...INSTRUCTIONS });
  await saveCareInstructions(family.ctx, { code, ...INSTRUCTIONS, allergies: null });
  expect([(await planOfFamily(family)).revision, (await standing(family, "allergy")).length]).toEqual([revision, 2]);

  await saveCareInstructions(family.ctx, { code, ...INSTRUCTIONS, emergencyContactPhone: "+989990001111" });
  const contacts = await standing(family, "contact");
  expect(contacts).toMatchObject([{ content: { phone: "+989990001111" } }]);
  await refusedAs(endPlanItem(family.ctx, { patient: family.patient, code: contacts[0].code }), "last_contact");
});

test("of two people who change one order at once, the second is told", async ({ world }) => {
  const family = await aFamily(world);
  const first = await addToPlan(family, MEDICINE);
  const results = await Promise.allSettled(
    ["۱۰", "۲۰"].map((strength) => addToPlan(family, { ...MEDICINE, strength }, first)),
  );
  expect(results.map(({ reason }) => reason?.code).sort()).toEqual(["plan_changed", undefined]);
  expect(await standing(family, "medicine")).toMatchObject([{ replaces: first }]);
});

test("a nurse only drafts, support edits for the holder and is logged, and a stranger finds nothing", async ({
  world,
}) => {
  const { family, nurse, visit } = await onShift(world);
  const { patient } = family;
  await tap(nurse, visit, { kind: "plan_draft", content: { ...MEDICINE, name: "آسپرین" } });
  const draft = (await standing(family, "medicine")).at(-1);
  expect(draft).toMatchObject({ confirmedAt: null, author: "مریم احمدی" });
  const dosesListed = async () => (await familyHome(family.ctx)).inCare[0].doses.length;
  expect([await dosesListed(), (await familyHome(family.ctx)).waiting]).toMatchObject([1, [{ reason: "drafts" }]]);

  const support = await aStaff(world, "support");
  await refusedAs(confirmPlanItem(nurse.ctx, { patient, code: draft.code }), "forbidden");
  await refusedAs(confirmPlanItem(support, { patient, code: draft.code }), "forbidden");
  await refusedAs(confirmPlanItem((await aFamily(world)).ctx, { patient, code: draft.code }), "not_found");
  await refusedAs(readPlan(await aStaff(world, "finance"), patient), "forbidden");

  const { customerId: id, userId } = family.ctx.actor;
  const forCaller = actingFor(support, { id, userId }, { kind: "staff", userId: support.actor.userId });
  await readPlan(forCaller, patient);
  await confirmPlanItem(forCaller, { patient, code: draft.code });
  expect(await dosesListed()).toBe(2);
  expect((await whoOpenedRecord(family.ctx, patient, 1)).reads.items).toMatchObject([{ role: "admin" }]);
});

test("bookings that disagreed keep every word, side by side, until the family settles them", async ({ world }) => {
  const family = await aFamily(world);
  const nurse = await aNurse(world);
  const texts = [
    { allergies: "پنی‌سیلین", medications: "لوزارتان ۲۵، صبح\nمتفورمین" },
    { allergies: "لوزارتان", medications: "متفورمین", specialInstructions: "با واکر" },
  ];
  for (const [index, typed] of texts.entries()) {
    await requested(world, { family, nurse, days: [`2026-12-2${index + 1}`] });
    const written = new Date(world.system.now.getTime() + index);
    const row = {
      ...INSTRUCTIONS,
      ...typed,
      currentConditions: "دیابت",
      bookingRequestId: index + 1,
      createdAt: written,
      updatedAt: written,
    };
    await world.runtime.pool.insert(bookingCareInstructions).values(row);
  }
  await Promise.all([1, 2].map(() => moveOldInstructions(world.runtime.pool, world.runtime.keyring)));

  const { items } = await planOfFamily(family);
  expect(
    items
      .map(({ content: { kind, text, name }, unsettledFrom }) => [kind, text ?? name, Boolean(unsettledFrom)])
      .sort(),
  ).toEqual([
    ["allergy", "لوزارتان", true],
    ["allergy", "پنی‌سیلین", true],
    ["condition", "دیابت", false],
    ["contact", "بهرام رضایی", false],
    ["instruction", "با واکر", true],
    ["medicine_text", "لوزارتان ۲۵، صبح\nمتفورمین", true],
    ["medicine_text", "متفورمین", true],
  ]);
  const reasons = async () => (await familyHome(family.ctx)).waiting.map(({ reason }) => reason);
  expect(await reasons()).toContain("settle");

  const shown = items.filter(({ unsettledFrom }) => unsettledFrom);
  const keep = shown.filter(({ content }) => !content.text.includes("صبح"));
  const codes = (some) => some.map(({ code }) => code);
  await settlePlan(family.ctx, { patient: family.patient, shown: codes(shown), keep: codes(keep) });
  expect([(await standing(family, "allergy")).length, (await standing(family, "medicine_text")).length]).toEqual([
    2, 1,
  ]);
  expect([(await planOfFamily(family)).items.length, await reasons()]).toEqual([7, ["asked", "asked"]]);
});

test.for([
  [{ times: "۸ و ۲۰:۳۰، 24" }, { schedule: { times: ["00:00", "08:00", "20:30"] } }],
  [{ when: "as_needed", gapHours: "۱٫۵", mostInADay: "۴" }, { schedule: { gapMinutes: 90, mostInADay: 4 } }],
  [{ times: "صبح" }, "clock_times"],
  [{ times: "25" }, "clock_times"],
  [{ times: "" }, "required"],
  [{ when: "as_needed", gapHours: "6" }, "required"],
  [{ startsOn: "1405/10/06", stopsOn: "1405/10/05" }, "stops_before_start"],
])("a medicine typed with %j is %j", ([typed, expected]) => {
  const { data, error } = planContent.safeParse({ ...MEDICINE, ...typed });
  expect({ result: data ?? error.issues[0].message }).toMatchObject({ result: expected });
});

test("a dose that changes from a later day leaves no day without an order", async ({ world }) => {
  const family = await aFamily(world);
  await addToPlan(family, { ...MEDICINE, strength: "۱۰", startsOn: "1405/10/02" }, await addToPlan(family, MEDICINE));
  const days = { startsAt: world.system.now, endsAt: new Date("2026-12-25T00:00:00Z") };
  expect(doseSlots(await planOfFamily(family), [], days).map(({ label }) => label.split(" ")[1])).toEqual([
    "۵",
    "۵",
    "۵",
    "۱۰",
    "۱۰",
  ]);
});

test("a checkout left open keeps a number corrected since, takes a landline, and offers the patient's background", async ({
  world,
}) => {
  const { family, code } = await accepted(world);
  const [contact] = await standing(family, "contact");
  await addToPlan(family, { kind: "contact", name: "بهرام رضایی", phone: "۰۲۱ ۸۸۷۷ ۶۶۵۵" }, contact.code);
  const shownContact = contactKey(INSTRUCTIONS.emergencyContactName, INSTRUCTIONS.emergencyContactPhone);
  await saveCareInstructions(family.ctx, { code, ...INSTRUCTIONS, shownContact });

  await world.runtime.pool.update(patients).set({ initialMedicalNotes: "صرع" });
  const { suggested } = await familyRequest(family.ctx, code);
  expect(suggested).toMatchObject({ emergencyContactPhone: "+982188776655", currentConditions: "صرع" });
  expect(careInstructionsInput.safeParse({ code, ...suggested }).success).toBe(true);
});

test("a drafted allergy reaches the other nurse, hides a phone number from the family, and stays in sight if turned down", async ({
  world,
}) => {
  const night = await onShift(world);
  const { family, nurse, visit } = night;
  const next = await booked(world, { family, nurse: await aNurse(world, { firstName: "زهرا" }), days: ["2026-12-28"] });
  for (const scene of [night, next]) await see(scene);
  await tap(nurse, visit, { kind: "plan_draft", content: { kind: "allergy", text: "لاتکس 09121234567" } });
  expect([await unseenBy(night), await unseenBy(next)]).toEqual([[], ["+لاتکس 09121234567"]]);

  const draft = (await standing(family, "allergy")).at(-1);
  expect(draft.content.text).toBe("لاتکس •••");
  await endPlanItem(family.ctx, { patient: family.patient, code: draft.code });
  expect(await unseenBy(night)).toEqual(["-لاتکس 09121234567"]);
});

test("a patient who is taken off the list stays on today while her visits go on", async ({ world }) => {
  const { family } = await onShift(world);
  await removePatient(family.ctx, { code: family.patient });
  expect((await familyHome(family.ctx)).inCare).toMatchObject([{ visit: { state: "in_progress" } }]);
});
