import { fromDate, getDayOfWeek } from "@internationalized/date";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as iran from ".";

const check = (...property) => fc.assert(fc.property(...property), { seed: 1405, numRuns: 500 });
const digits = (length) => fc.string({ unit: fc.constantFrom(..."0123456789"), minLength: length, maxLength: length });

/** The same number as people type or paste it: in any digits, grouped, and with direction marks. */
const typed = (text, separators = ["", "", " ", "-", "\u200f"]) =>
  fc
    .tuple(...[...text].map(() => fc.tuple(fc.constantFrom(0x30, 0x6f0, 0x660), fc.constantFrom(...separators))))
    .map((looks) =>
      looks
        .map(([zero, after], at) =>
          /\d/.test(text[at]) ? String.fromCharCode(zero + Number(text[at])) + after : text[at],
        )
        .join(""),
    );
const withTyping = (values, textOf, separators?) =>
  values.chain((value) => fc.tuple(fc.constant(value), typed(textOf(value), separators)));
const mistyped = (number, at, by) => number.slice(0, at) + ((Number(number[at]) + by) % 10) + number.slice(at + 1);

const days = fc
  .date({ min: new Date("1902-01-01"), max: new Date("2120-01-01"), noInvalidDate: true })
  .map((date) => date.toISOString().slice(0, 10));
const nearMisses = fc.string({ unit: fc.constantFrom(..."0123456789۰۹٤+-/ .,٬IRاب\0\u200c\ud800e"), maxLength: 40 });

const parsers = Object.entries(iran).filter(([name]) => name.startsWith("parse"));

test.each(parsers)("%s gives a reason, or a value that PostgreSQL can store", (_, parse) => {
  check(fc.oneof(nearMisses, fc.string({ unit: "binary" })), (text) => {
    const parsed = parse(text);
    expect(parsed.ok ? String(parsed.value) : parsed.reason).toMatch(/^[^\p{Cc}\p{Cs}]+$/u);
  });
});

test("a mobile is the same number under any prefix", () => {
  const written = fc.tuple(fc.constantFrom("0", "+98", "0098", ""), digits(7));
  check(
    withTyping(written, ([prefix, rest]) => `${prefix}912${rest}`),
    ([[, rest], text]) => {
      expect(iran.parseMobile(text)).toEqual({ ok: true, value: `+98912${rest}` });
    },
  );
});

test("an IBAN is read however it is grouped, and never with one digit wrong", () => {
  const ibans = digits(19).map((account) => iran.ibanOf(`017${account}`));
  check(
    withTyping(ibans, String),
    fc.integer({ min: 2, max: 25 }),
    fc.integer({ min: 1, max: 9 }),
    ([iban, text], at, by) => {
      expect(iran.parseIban(text)).toEqual({ ok: true, value: iban });
      expect(iran.parseIban(mistyped(iban, at, by)).ok).toBe(false);
    },
  );
});

test("a national ID has exactly one check digit", () => {
  const ids = digits(8)
    .map((rest) => `1${rest.slice(0, 7)}2`)
    .map((nine) => nine + iran.nationalIdCheckDigit(nine));
  check(withTyping(ids, String), fc.integer({ min: 1, max: 9 }), ([id, text], by) => {
    expect(iran.parseNationalId(text)).toEqual({ ok: true, value: id });
    expect(iran.parseNationalId(mistyped(id, 9, by)).ok).toBe(false);
  });
});

test("tomans are exactly ten rials, at any size", () => {
  const amounts = fc.bigInt({ min: 0n, max: 10n ** 13n - 1n });
  check(
    withTyping(amounts, (tomans) => tomans.toLocaleString("en-US"), [""]),
    ([tomans, text]) => {
      expect(iran.parseToman(text)).toEqual({ ok: true, value: tomans * 10n });
    },
  );
});

test("a day survives being typed in Jalali, and agrees with the system's own Persian calendar", () => {
  const persian = new Intl.DateTimeFormat("en-u-ca-persian", { timeZone: "UTC", dateStyle: "short" });
  check(withTyping(days, iran.typedJalaliDate, [""]), ([day, text]) => {
    expect(iran.parseJalaliDate(text)).toEqual({ ok: true, value: day });
    const { year, month, day: dayOfMonth } = iran.toJalali(day);
    expect(persian.format(new Date(day))).toBe(`${month}/${dayOfMonth}/${year} AP`);
  });
});

test("Tehran's clock and weekday agree with the date library's, in the years of summer time too", () => {
  const instants = fc.date({ min: new Date("1950-01-01"), max: new Date("2100-01-01"), noInvalidDate: true });
  check(instants, (instant) => {
    const zoned = fromDate(instant, iran.TEHRAN);
    expect(`${iran.tehranDay(instant)}T${iran.tehranTime(instant)}`).toBe(zoned.toString().slice(0, 16));
    expect(iran.weekdayOf(iran.tehranDay(instant))).toBe(getDayOfWeek(zoned, "fa-IR", "sat"));
  });
});

test("a time in Tehran is that day and time again", () => {
  const sinceSummerTime = fc.nat(36_500).map((count) => iran.shiftDay("2023-01-01", count));
  const times = fc.nat(1439).map((minute) => new Date(minute * 60_000).toISOString().slice(11, 16));
  check(sinceSummerTime, times, (day, time) => {
    const instant = iran.tehranInstant(day, time);
    expect(instant).toEqual(new Date(`${day}T${time}+03:30`));
    expect([iran.tehranDay(instant), iran.tehranTime(instant)]).toEqual([day, time]);
  });
});
