import format from "@eloqnt/icu-minify/format";
import { createTranslator } from "next-intl";
import { describe, expect, test } from "vitest";
import { formatterFor } from "./format";
import { localePath, withoutLocale } from "./locales";
import { messagesOf } from "./messages";
import { precompile } from "./precompile";

const [fa, en] = [formatterFor("fa"), formatterFor("en")];

const FORMATTERS = {
  getNumberFormat: (locale, options) => new Intl.NumberFormat(locale, options),
  getPluralRules: (locale, options) => new Intl.PluralRules(locale, options),
};

const flatten = (tree, prefix = "") =>
  Object.entries(tree).flatMap(([key, value]) =>
    typeof value === "string" ? [[prefix + key, value]] : flatten(value, `${prefix}${key}.`),
  );

describe("formatting", () => {
  test("a night across Nowruz, in each language's calendar", () => {
    const night = { startsAt: new Date("2027-03-20T16:30:00Z"), endsAt: new Date("2027-03-21T04:30:00Z") };
    expect([fa.date(night.startsAt), fa.hours(night), fa.date(night.endsAt)]).toEqual([
      "شنبه ۲۹ اسفند ۱۴۰۵",
      "۲۰:۰۰ تا ۸:۰۰ روز بعد",
      "یکشنبه ۱ فروردین ۱۴۰۶",
    ]);
    expect([en.date(night.startsAt), en.hours(night)]).toEqual(["Saturday 20 March 2027", "20:00 to 8:00 next day"]);
  });

  test("money is shown in toman and loses no rial", () => {
    expect([fa.toman(18_000_000n), en.toman(2_454_545n)]).toEqual(["۱٬۸۰۰٬۰۰۰ تومان", "245,454.5 toman"]);
  });

  test("a Persian name in an English list does not drag the number after it", () => {
    expect(en.list(["مادر", null, "82 years old"])).toBe("مادر\u200e, 82 years old");
  });

  test("ages and lengths read naturally", () => {
    expect([fa.age(991), fa.age(3), fa.duration(210), en.duration(60)]).toEqual([
      "۸۲ ساله",
      "۳ ماهه",
      "۳ ساعت و ۳۰ دقیقه",
      "1 hour",
    ]);
  });
});

test("both languages use the same arguments in every message", () => {
  const argumentsOf = ([key, text]) => [key, [...new Set(text.match(/(?<=(?<!=\d+ )\{)[a-zA-Z]+(?=[,}])/g))].sort()];
  expect(flatten(messagesOf("en")).map(argumentsOf)).toEqual(flatten(messagesOf("fa")).map(argumentsOf));
});

test.each(["fa", "en"])("every message in %s reads the same once precompiled", (locale) => {
  const [messages, compiled] = [messagesOf(locale), precompile(messagesOf(locale))];
  const t = createTranslator({ locale, messages });
  for (const [key, text] of flatten(messages)) {
    const parsed = key.split(".").reduce((tree, name) => tree[name], compiled);
    for (const figure of [0, 1, 2, 1234.5]) {
      const values = Object.fromEntries([
        ...[...text.matchAll(/\{(\w+)[,}]/g)].map(([, name]) => [name, figure]),
        ...[...text.matchAll(/<(\w+)>/g)].map(([, tag]) => [tag, String]),
      ]);
      expect([format(parsed, locale, values, { formatters: FORMATTERS })].flat().join(""), key).toBe(
        t.markup(key, values),
      );
    }
  }
});

test.each(["/", "/search?city=qom", "/enrol", "/?x=1"])("%s goes to English and back", (path) => {
  expect(withoutLocale(localePath("en", path))).toBe(path);
});
