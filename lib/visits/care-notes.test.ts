import { expect } from "vitest";
import { whoOpenedRecord } from "@/lib/families/record-access";
import { timelineOf } from "@/lib/following/record";
import { revealCare } from "@/lib/reports/reveal-care";
import { aFamily, aNurse, arrive, aStaff, booked, deliver, leave, openAlerts, tap } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { noteInput } from "./inputs";
import { historyForNurse } from "./nurse-record";

const NOTE = { kind: "note", notes: "زخم پاشنه بهتر است", vitals: { systolic: "۱۳۰", temperatureTenths: "36.8" } };
const historyForFamily = async (...args) => ({ notes: await timelineOf(...args) });
const textsOf = async (history) => (await history).notes.items.map(({ notes }) => notes);

test("notes build the patient's history, which a later nurse reads only while her booking is open", async ({
  world,
}) => {
  const { family, nurse, code, visits } = await booked(world, { days: ["2026-12-21"] });
  await refusedAs(tap(nurse, visits[0], NOTE), "not_checked_in");
  await world.advanceTo(visits[0].startsAt);
  await arrive(nurse, visits[0]);
  await tap(nurse, visits[0], NOTE);
  await world.advanceTo(visits[0].endsAt);
  await leave(nurse, visits[0]);
  expect((await historyForFamily(family.ctx, family.patient, 1)).notes.items).toMatchObject([
    { author: "مریم احمدی", notes: NOTE.notes, vitals: { systolic: 130, temperatureTenths: 368, pulse: null } },
  ]);
  expect(JSON.stringify(await world.sql`select * from patient_care_records, visit_events, audit_logs`)).not.toContain(
    "زخم",
  );
  expect((await revealCare(await aStaff(world, "support"), { code })).careNotes).toHaveLength(1);

  const next = await booked(world, { family, nurse: await aNurse(world, { firstName: "زهرا" }), days: ["2026-12-30"] });
  expect(await textsOf(historyForNurse(next.nurse.ctx, next.visits[0].code, 1))).toEqual([NOTE.notes]);
  expect((await whoOpenedRecord(family.ctx, family.patient, 1)).reads.items.map(({ name }) => name)).toContain(
    "زهرا احمدی",
  );

  await deliver(world, next.nurse, next.visits[0]);
  await refusedAs(historyForNurse(nurse.ctx, visits[0].code, 1), "not_found");
  await refusedAs(historyForNurse(nurse.ctx, next.visits[0].code, 1), "not_found");
  await refusedAs(tap(nurse, visits[0], NOTE), "access_ended");
  await refusedAs(historyForFamily((await aFamily(world)).ctx, family.patient, 1), "not_found");
});

test("a note is never refused for its digits: a plain number is hidden from the family, and support is told", async ({
  world,
}) => {
  const { family, nurse, visits } = await booked(world);
  await world.advanceTo(visits[0].startsAt);
  await arrive(nurse, visits[0]);
  const harmless = ["قند خون امروز: ۹۵، ۱۴۰، ۱۸۰، ۹۸", "آنتی‌بیوتیک از ۱۴۰۵/۹/۲۹ - ۱۴۰۵/۱۰/۶"];
  for (const notes of [...harmless, "به ۰۹۱۲۳۴۵۶۷۸۹ زنگ بزنید"]) await tap(nurse, visits[0], { kind: "note", notes });
  expect((await textsOf(historyForFamily(family.ctx, family.patient, 1))).reverse()).toEqual([
    ...harmless,
    "به ••• زنگ بزنید",
  ]);
  expect(await openAlerts(world)).toEqual(["fraud_signal"]);
});

test("a note with no words is refused", () => {
  expect(noteInput.safeParse({ notes: " " }).error.issues[0].message).toBe("required");
});

test("a row of readings is not mistaken for a phone number", () => {
  expect(noteInput.safeParse({ notes: "فشار ۱۳۰/۸۰ ۱۲۰/۷۵ ۱۱۰/۷۰، قند ۹۸ ۱۴۲ ۱۱۰، ساعت ۰۹:۳۰" }).success).toBe(true);
});
