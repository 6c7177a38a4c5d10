import { expect, test } from "vitest";
import { tehranInstant, tehranTime } from "@/lib/iran";
import { allowedFrom, doseWarnings, isNamedIn, listsAllergen } from "./dose-warnings";
import { doseSlots, shiftSlots, stateOf, windowMinutes } from "./slots";

const at = (day, time) => tehranInstant(`2026-12-${day}`, time);
const LONG_AGO = at("01", "10:00");

const item = (code, content, more = {}) => ({
  code,
  content,
  replaces: null,
  writtenAt: LONG_AGO,
  confirmedAt: LONG_AGO,
  endedAt: null,
  ...more,
});
const order = (code, schedule, { name = "متفورمین", stopsOn = null, ...more } = {}) =>
  item(code, { kind: "medicine", name, strength: null, startsOn: null, stopsOn, schedule }, more);
const timed = (code, times, more?) => order(code, { type: "timed", times, weekdays: [] }, more);
const asNeeded = (code, more?) => order(code, { type: "as_needed", gapMinutes: 240, mostInADay: 3 }, more);
const given = ({ code }, writtenAt, dueAt = null, more = {}) => ({
  kind: "dose",
  item: code,
  writtenAt,
  dueAt,
  details: {},
  isCorrected: false,
  ...more,
});
const planOf = (...items) => ({ revision: 1, items });
const NIGHT = { startsAt: at(21, "20:00"), endsAt: at(22, "08:00") };
const listed = (slots) => slots.map((slot) => `${slot.item.code} ${tehranTime(slot.dueAt)} ${slot.answers.length}`);

test("a shift has the dose at its start and not the one at its end, and midnight is no edge", () => {
  const plan = planOf(timed("A", ["00:00", "03:15", "08:00", "20:00"]));
  expect(listed(doseSlots(plan, [], NIGHT))).toEqual(["A 20:00 0", "A 00:00 0", "A 03:15 0"]);
});

test("a 23:00 dose that is given after midnight does not use up the next night's", () => {
  const nightly = timed("A", ["23:00"]);
  const [plan, entries] = [planOf(nightly), [given(nightly, at(22, "00:20"), at(21, "23:00"))]];
  expect(listed(doseSlots(plan, entries, { ...NIGHT, endsAt: at(23, "08:00") }))).toEqual(["A 23:00 1", "A 23:00 0"]);
  expect(doseWarnings({ plan, entries }, nightly, { dueAt: at(22, "23:00"), at: at(22, "23:00") })).toEqual([]);
});

test("weekdays and a last day limit an order, whose last dose may still be given after midnight", () => {
  const mondays = order("A", { type: "timed", times: ["23:30"], weekdays: [2] }, { stopsOn: "2026-12-21" });
  const plan = planOf(mondays);
  expect(doseSlots(plan, [], { startsAt: at(13, "00:00"), endsAt: at(31, "00:00") }).map(({ dueAt }) => dueAt)).toEqual(
    [at(14, "23:30"), at(21, "23:30")],
  );
  expect(doseWarnings({ plan, entries: [] }, mondays, { dueAt: at(21, "23:30"), at: at(22, "00:10") })).toEqual([]);
});

test("the window is two hours for a daily dose, one for several a day, and a quarter of a short interval", () => {
  expect([["08:00"], ["08:00", "20:00"], ["23:00", "01:00"]].map(windowMinutes)).toEqual([120, 60, 30]);
});

test("a changed order takes over a pending dose, and inherits one that was given", () => {
  const changedAt = at(21, "22:10");
  const [before, after] = [
    timed("A", ["22:00"], { endedAt: changedAt }),
    timed("B", ["22:00"], { replaces: "A", confirmedAt: changedAt, name: "متفورمین پیوسته‌رهش" }),
  ];
  const [plan, entries] = [planOf(before, after), [given(before, at(21, "22:05"), at(21, "22:00"))]];
  expect([listed(doseSlots(plan, [], NIGHT)), listed(doseSlots(plan, entries, NIGHT))]).toEqual([
    ["B 22:00 0"],
    ["A 22:00 1"],
  ]);

  const dose = { dueAt: at(21, "22:00"), at: at(21, "22:20") };
  expect(doseWarnings({ plan, entries }, after, dose)).toEqual(["second"]);
  expect(doseWarnings({ plan, entries: [] }, before, dose)).toEqual(["stopped"]);
  const reworded = planOf(before, timed("B", ["22:00"], { replaces: "A", confirmedAt: changedAt }));
  expect(doseWarnings({ plan: reworded, entries: [] }, before, dose)).toEqual([]);
});

test.for([
  ["an hour later", ["08:00"], ["09:00"], {}, []],
  ["from morning to evening", ["08:00"], ["20:00"], {}, []],
  ["with the day's other dose", ["08:00", "20:00"], ["10:00", "22:00"], {}, ["B 22:00 0"]],
  ["as a second is added", ["08:00"], ["08:00", "20:00"], {}, ["B 20:00 0"]],
  ["as it is dropped", ["08:00", "12:00"], ["12:00"], {}, ["B 12:00 0"]],
  ["having been skipped", ["08:00"], ["09:00"], { details: { skipped: "asleep" } }, ["B 09:00 0"]],
])("the 08:00 dose is retimed %s", ([, old, fresh, how, due]) => {
  const changedAt = at(21, "08:30");
  const before = timed("A", old, { endedAt: changedAt });
  const plan = planOf(before, timed("B", fresh, { replaces: "A", confirmedAt: changedAt }));
  const entries = [given(before, at(21, "08:05"), at(21, "08:00"), how)];
  const on = (day) => listed(doseSlots(plan, entries, { startsAt: at(day, "00:00"), endsAt: at(day + 1, "00:00") }));
  expect([on(21), on(22)]).toEqual([["A 08:00 1", ...due], fresh.map((time) => `B ${time} 0`)]);
});

test("a dose retimed past midnight is inherited, unless its order names that day as its first", () => {
  const changedAt = at(21, "23:30");
  const before = timed("A", ["23:00"], { endedAt: changedAt });
  const after = timed("B", ["01:00"], { replaces: "A", confirmedAt: changedAt });
  const fromTomorrow = { ...after, content: { ...after.content, startsOn: "2026-12-22" } };
  const entries = [given(before, at(21, "23:00"), at(21, "23:00"))];
  expect([after, fromTomorrow].map((heir) => listed(doseSlots(planOf(before, heir), entries, NIGHT)))).toEqual([
    ["A 23:00 1"],
    ["A 23:00 1", "B 01:00 0"],
  ]);
});

test("two strengths of one drug at one time are both right, and a dose well before its time is not", () => {
  const [large, small] = [timed("A", ["22:00"]), timed("B", ["22:00"])];
  const known = { plan: planOf(large, small), entries: [given(large, at(21, "22:00"), at(21, "22:00"))] };
  const warningsAt = (time) => doseWarnings(known, small, { dueAt: at(21, "22:00"), at: at(21, time) });
  expect([warningsAt("22:01"), warningsAt("20:00"), warningsAt("19:59")]).toEqual([[], [], ["early"]]);
});

test("an as-needed dose counts the timed ones of its drug, over a rolling day, in whatever order they sync", () => {
  const [pain, nightly] = [asNeeded("A"), timed("B", ["22:00"])];
  const plan = planOf(pain, nightly);
  const entries = [
    given(pain, at(21, "10:00")),
    given(pain, at(21, "16:00")),
    given(nightly, at(21, "22:00"), at(21, "22:00")),
  ];
  const warningsAt = (instant, known = entries) =>
    doseWarnings({ plan, entries: known }, pain, { dueAt: null, at: instant });
  expect(
    [at(22, "01:00"), at(22, "09:59"), at(22, "10:00"), at(21, "05:00")].map((instant) => warningsAt(instant)),
  ).toEqual([["over_maximum", "early"], ["over_maximum"], [], ["over_maximum"]]);
  expect(allowedFrom(plan, entries, pain, at(22, "03:00"))).toEqual(at(22, "10:00"));
  const notGiven = [{ isCorrected: true }, { details: { skipped: "refused" } }].map((more) =>
    given(pain, at(21, "10:00"), null, more),
  );
  expect(warningsAt(at(21, "10:30"), notGiven)).toEqual([]);
});

test.for([
  ["پنی‌سیلین", "به پني سيلين و گردو", true],
  ["قرص لوزارتان ۲۵", "لوزارتان (سرفه)", true],
  ["Losartan", "LOSARTAN, nuts", true],
  ["آسپرین", "اسپرین", true],
  ["ASA", "asa", true],
  ["ASA", "wasabi", false],
  ["قرص متفورمین", "قرص آسپرین", false],
  ["", "گردو", false],
  ["Diclofenac sodium", "sodium valproate", false],
  ["Diclofenac sodium", "diclofenac potassium", true],
  ["لوزارتان پتاسیم", "دیکلوفناک پتاسیم", false],
  ["Folic acid", "mefenamic acid", false],
  ["اسید فولیک", "فولیک اسید", true],
  ["Metformin oral solution", "iodine solution", false],
  ["ASA 80 mg", "asa", true],
  ["Vitamin D", "vitamin B12", false],
  ["Vitamin D", "vitamin D", true],
  ["Sodium chloride", "diclofenac sodium", false],
  ["Sodium chloride", "potassium chloride", false],
  ["کلرید پتاسیم", "گردو، حساسیت به پتاسیم", true],
  ["Magnesium sulfate", "flushes with magnesium sulfate", true],
])("%s is named in «%s»: %s", ([medicine, allergies, expected]) => {
  expect(isNamedIn(medicine, allergies)).toBe(expected);
});

test.for([
  ["متفورمین ۵۰۰ بعد از غذا، قرص آسپرین ۸۰ هر شب", "به اسپرین حساسیت دارد", true],
  ["takes ASA when in pain", "ASA (rash)", true],
  ["metformin, ASA 80", "gets hives from ASA", true],
  ["پنی سیلین هر ماه", "پنی‌سیلین", true],
  ["قرص متفورمین روزانه بعد از غذا", "قرص آسپرین، کهیر بعد از غذا", false],
  ["Diclofenac sodium after meals", "sodium valproate, rash after a day", false],
  ["ندارد", "ندارد", false],
])("the list «%s» has an allergen of «%s»: %s", ([list, text, expected]) => {
  const plans = [null, LONG_AGO].map((endedAt) => planOf(item("A", { kind: "allergy", text }, { endedAt })));
  expect(plans.map((plan) => listsAllergen(plan, list))).toEqual([expected, false]);
});

test("a late dose is not yet known until the phone has been heard from since", () => {
  const [slot] = doseSlots(planOf(timed("A", ["22:00"])), [], NIGHT);
  const now = at(22, "03:00");
  expect([null, at(21, "23:59"), at(22, "00:00")].map((heardAt) => stateOf(slot, now, heardAt))).toEqual([
    "unknown",
    "unknown",
    "unrecorded",
  ]);
});

test("a timed dose warns inside the gap of an as-needed one of its drug", () => {
  const [pain, nightly] = [asNeeded("A"), timed("B", ["22:00"])];
  const warningsAfter = (time) =>
    doseWarnings({ plan: planOf(pain, nightly), entries: [given(pain, at(21, time))] }, nightly, {
      dueAt: at(21, "22:00"),
      at: at(21, "22:00"),
    });
  expect([warningsAfter("18:01"), warningsAfter("18:00")]).toEqual([["early"], []]);
});

test("the dose at a shift's end is hers to record only while its window is open", () => {
  const plan = planOf(timed("A", ["08:00"]));
  expect(["05:59", "07:45"].map((time) => listed(shiftSlots(plan, [], NIGHT, at(22, time))))).toEqual([
    [],
    ["A 08:00 0"],
  ]);
});
