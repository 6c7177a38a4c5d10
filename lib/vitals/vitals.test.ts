import fc from "fast-check";
import { describe, expect, test } from "vitest";
import table from "@/test/fixtures/news2.json";
import { assess, parseBloodPressure, parseTemperature, readVitals, scoreNews2 } from ".";

const WELL = {
  respiratoryRate: 16,
  spo2: 97,
  onOxygen: false,
  systolic: 120,
  pulse: 70,
  consciousness: "alert",
  temperature: 36.8,
};

describe("NEWS2", () => {
  test("agrees with the table on both sides of every cut-off", () => {
    for (const row of table.rows) {
      const { total, risk, ...input } = Object.fromEntries(table.columns.map((name, index) => [name, row[index]]));
      expect(scoreNews2(input), JSON.stringify(input)).toEqual({ total, risk });
    }
  });

  test("a temperature is rounded to tenths first", () => {
    expect([38.04, 38.06].map((temperature) => scoreNews2({ ...WELL, temperature }).total)).toEqual([0, 1]);
  });

  test("a set with anything missing still triggers, and is never low", () => {
    for (const missing of Object.keys(WELL))
      expect(scoreNews2({ ...WELL, [missing]: null })).toEqual({ total: 0, risk: "incomplete" });
    expect([
      scoreNews2({ spo2: 82 }),
      scoreNews2({ spo2: 82, pulse: 120 }),
      scoreNews2({ respiratoryRate: 0 }),
    ]).toEqual([
      { total: 3, risk: "low_medium" },
      { total: 5, risk: "medium" },
      { total: 3, risk: "low_medium" },
    ]);
  });
});

test.for([
  ["120/80", [120, 80]],
  ["12/8", [120, 80]],
  ["۱۲ روی ۸", [120, 80]],
  ["۱۳٫۵ روی ۸", [135, 80]],
  ["۱۳/۵ روی ۸/۵", [135, 85]],
  ["13,5/8", [135, 80]],
  ["\u200f١٢٠ - ٨٠ mmHg", [120, 80]],
  ["120 80", [120, 80]],
  ["210 over 125", [210, 125]],
  ["80 over 120", "swapped"],
  ["8/12", "swapped"],
  ["120/8", "out_of_range"],
  ["120/120", "out_of_range"],
  ["1200/80", "out_of_range"],
  ["120", "bad_format"],
  ["12/8/5", "bad_format"],
  ["بالا", "bad_format"],
  [" ", "empty"],
])("the pressure %j is %j", ([typed, expected]) => {
  expect(parseBloodPressure(typed)).toEqual(
    typeof expected === "string"
      ? { ok: false, reason: expected }
      : { ok: true, value: { systolic: expected[0], diastolic: expected[1] } },
  );
});

test.for([
  ["37,5", 375],
  ["۳۷،۵", 375],
  ["۳۷٫۵", 375],
  ["37/5", 375],
  ["37", 370],
  ["38.04 °C", 380],
  ["375", "out_of_range"],
  ["98.6", "out_of_range"],
  ["-37", "bad_format"],
  ["", "empty"],
])("the temperature %j is %j", ([typed, expected]) => {
  expect(parseTemperature(typed)).toEqual(
    typeof expected === "string" ? { ok: false, reason: expected } : { ok: true, value: expected },
  );
});

test("no text makes a parser throw, and none that is typed is lost", () => {
  const typed = fc.oneof(fc.string({ unit: "binary" }), fc.stringMatching(/^[0-9۰-۹/.,٫ ]{1,9}$/));
  fc.assert(
    fc.property(typed, (text) => {
      expect([parseBloodPressure(text).ok, parseTemperature(text).ok]).toEqual([
        expect.any(Boolean),
        expect.any(Boolean),
      ]);
      expect(readVitals({ pressure: text }) === null).toBe(text.trim() === "");
    }),
  );
});

const ADULT = { ageMonths: 82 * 12 };
const usual = (ranges, usesScale2 = false) => ({
  ...ADULT,
  limits: { usual: ranges, usesScale2, decidedBy: "دکتر نمونه" },
});

test.for([
  [
    { pressure: "210/125", oxygenPercent: "82", glucose: "45" },
    ADULT,
    "dangerous",
    ["news2", "low_glucose", "pressure_crisis"],
  ],
  [{ pressure: "179/119" }, ADULT, "ordinary", []],
  [{ pressure: "180/90" }, ADULT, "dangerous", ["pressure_crisis"]],
  [{ pressure: "170/120" }, ADULT, "dangerous", ["pressure_crisis"]],
  [{ glucose: "70" }, ADULT, "ordinary", []],
  [{ glucose: "54" }, ADULT, "worrying", ["low_glucose"]],
  [{ glucose: "53" }, ADULT, "dangerous", ["low_glucose"]],
  [{ glucose: "HI" }, ADULT, "dangerous", ["high_glucose"]],
  [{ glucose: "lo" }, ADULT, "dangerous", ["low_glucose"]],
  [{ glucose: "260" }, ADULT, "ordinary", []],
  [{ glucose: "260" }, { ...ADULT, earlierGlucose: [255] }, "worrying", ["high_glucose"]],
  [{ consciousness: "confused" }, ADULT, "one_red", ["news2"]],
  [{ temperature: "39.5" }, ADULT, "worrying", ["news2"]],
  [{ respiratoryRate: "23", oxygenPercent: "89", pulse: "118", temperature: "38.4" }, ADULT, "critical", ["news2"]],
  [{ oxygenPercent: "97", onOxygen: true }, ADULT, "ordinary", []],
  [{ oxygenPercent: "89" }, usual({}, true), "ordinary", []],
  [{ pressure: "95/60" }, ADULT, "worrying", ["news2"]],
  [{ pressure: "95/60" }, usual({ systolic: { from: 85, to: 110 } }), "ordinary", []],
  [{ pressure: "88/60" }, usual({ systolic: { from: 85, to: 110 } }), "one_red", ["news2"]],
  [{ pressure: "150/80" }, usual({ systolic: { from: 85, to: 110 } }), "worrying", ["outside_usual"]],
  [{ temperature: "38", pulse: "150", respiratoryRate: "45" }, { ageMonths: 2 }, "dangerous", ["infant_fever"]],
  [{ temperature: "37.9", pulse: "150", respiratoryRate: "45" }, { ageMonths: 2 }, "ordinary", []],
  [{ temperature: "38.9" }, { ageMonths: 3 }, "worrying", ["fever"]],
  [{ temperature: "39" }, { ageMonths: 5 }, "dangerous", ["infant_fever"]],
  [{ oxygenPercent: "85" }, { ageMonths: 120 }, "dangerous", ["child_unwell"]],
  [{ consciousness: "unresponsive" }, ADULT, "critical", ["news2", "collapse"]],
  [{ respiratoryRate: "0" }, ADULT, "critical", ["news2", "collapse"]],
  [{ pulse: "40", respiratoryRate: "8", temperature: "34" }, { ageMonths: 0 }, "dangerous", ["child_unwell"]],
  [{ pulse: "240" }, { ageMonths: 0 }, "dangerous", ["child_unwell"]],
  [{ pressure: "65/40", pulse: "140" }, { ageMonths: 0 }, "ordinary", []],
  [{ pulse: "تند" }, ADULT, "worrying", ["implausible"]],
])("%j in %j is %s", ([typed, subject, band, findings]) => {
  expect(assess(readVitals(typed), subject)).toMatchObject({ band, findings });
});

test("a child has no NEWS2, and an adult has from sixteen", () => {
  const scoreAt = (ageMonths) => assess(readVitals({ pulse: "70" }), { ageMonths }).news2;
  expect([scoreAt(191), scoreAt(192)]).toEqual([null, { total: 0, risk: "incomplete", isComplete: false }]);
});
