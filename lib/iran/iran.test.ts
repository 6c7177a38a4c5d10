import fc from "fast-check";
import { describe, expect, test } from "vitest";
import rows from "@/test/fixtures/typed-input.json";
import * as iran from ".";

const parsers = {
  mobile: iran.parseMobile,
  national_id: iran.parseNationalId,
  iban: iran.parseIban,
  jalali_date: iran.parseJalaliDate,
  amount_toman: iran.parseToman,
  name: iran.parseName,
  otp: iran.parseOtp,
  postal_code: iran.parsePostalCode,
};

describe("typed input", () => {
  test.each(rows)("$kind $input", ({ kind, input, expected, reason }) => {
    const value = kind === "amount_toman" && expected ? BigInt(expected) : expected;
    expect(parsers[kind](input)).toEqual(expected === null ? { ok: false, reason } : { ok: true, value });
  });

  test.each(Object.keys(parsers))("%s refuses nothing typed, and never throws", (kind) => {
    expect(parsers[kind](" \u200f")).toEqual({ ok: false, reason: "empty" });
    const answers = fc.property(fc.string({ unit: "binary" }), (text) => typeof parsers[kind](text).ok === "boolean");
    fc.assert(answers, { seed: 1 });
  });

  test.each(["1,500.000", "0.500", "12,34", "1.5"])("%s may be a fraction, so it is not guessed at", (input) => {
    expect(iran.parseToman(input)).toEqual({ ok: false, reason: "not_whole" });
  });
});

describe("the calendar", () => {
  test("agrees with Intl on the first day of every year from 1300 to 1499", () => {
    const intl = new Intl.DateTimeFormat("en-u-ca-persian", { timeZone: "UTC", month: "numeric", day: "numeric" });
    for (let year = 1300; year <= 1499; year++) {
      expect(intl.format(new Date(iran.parseJalaliDate(`${year}/1/1`).value))).toBe("1/1");
    }
  });

  test("a Tehran day begins at 20:30 UTC", () => {
    expect(iran.tehranDay(new Date("2027-03-20T20:29:00Z"))).toBe("2027-03-20");
    expect(iran.tehranDay(new Date("2027-03-20T20:30:00Z"))).toBe("2027-03-21");
    expect(iran.tehranInstant("2027-03-20", "20:00")).toEqual(new Date("2027-03-20T16:30:00Z"));
  });

  test("weeks start on Saturday", () => {
    expect(iran.weekStartOf("2026-12-25")).toBe("2026-12-19");
    expect(iran.weekStartOf("2026-12-26")).toBe("2026-12-26");
  });
});

test.each(["۱۳۲۳٫۰۲٫۲۲", "1323,02,22", "۱۳۲۳،۲،۲۲"])("%s, from a decimal keypad, is a date", (typed) => {
  expect(iran.parseJalaliDate(typed)).toEqual({ ok: true, value: "1944-05-12" });
});
