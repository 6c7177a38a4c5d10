import fc from "fast-check";
import { expect, test } from "vitest";
import { shiftDay, toPersianDigits, typedJalaliDate } from "@/lib/iran";
import { statementFormat } from "./inputs";
import { suggestColumns } from "./layout";
import { readStatement } from "./read-statement";
import { rowsOfStatement } from "./rows";

const HEADINGS = ["شماره مرجع", "تاریخ", "مبلغ", "کارمزد"];
const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
];

const rows = fc.uniqueArray(
  fc.record({
    reference: fc.integer({ min: 10_000, max: 2 ** 31 - 1 }).map(String),
    day: fc.nat(400).map((count) => shiftDay("2026-06-01", count)),
    amountIrr: fc.bigInt({ min: 100_000n, max: 100_000_000n }).map((tomans) => tomans * 10n),
    feeIrr: fc.bigInt({ min: 0n, max: 12_000n }).map((tomans) => tomans * 10n),
  }),
  { minLength: 1, selector: ({ reference }) => reference },
);
const styles = fc.record({
  unit: fc.constantFrom("rial", "toman"),
  order: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 4 }),
  delimiter: fc.constantFrom(",", ";", "\t"),
  lineEnd: fc.constantFrom("\n", "\r\n"),
  grouping: fc.constantFrom("", ",", "٬"),
  digits: fc.constantFrom(String, toPersianDigits),
  date: fc.constantFrom(String, typedJalaliDate),
  encode: fc.constantFrom(...ENCODINGS),
  title: fc.constantFrom([], ["گزارش تسویه", ""]),
});

function linesOf(statement, { unit, grouping, digits, date }) {
  const figure = (rials) => (unit === "rial" ? rials : rials / 10n).toLocaleString("en-US").replaceAll(",", grouping);
  return statement.map((row) =>
    [row.reference, date(row.day), figure(row.amountIrr), figure(row.feeIrr)].map((cell) => digits(cell)),
  );
}

function readAs({ unit, order, delimiter, lineEnd, encode, title }, lines) {
  const table = [HEADINGS, ...lines].map((cells) => order.map((column) => `"${cells[column]}"`).join(delimiter));
  const read = readStatement(encode([...title, ...table, ""].join(lineEnd)));
  return rowsOfStatement(read, statementFormat.parse({ ...suggestColumns(read.headings), unit }));
}

test("any statement, saved in any style, reads back to the rial", () => {
  const property = fc.property(rows, styles, (statement, style) => {
    expect(readAs(style, linesOf(statement, style))).toMatchObject({ rows: statement, problems: [] });
  });
  fc.assert(property, { seed: 1405, numRuns: 300 });
});

test("a spoiled amount or date is reported on its row, and never read as something else", () => {
  const spoilers = fc.constantFrom("x", "e9", "\u0001?", "..5", "9".repeat(30));
  const property = fc.property(
    rows,
    styles,
    fc.nat(),
    fc.integer({ min: 1, max: 3 }),
    spoilers,
    (statement, style, pick, column, spoiler) => {
      const lines = linesOf(statement, style);
      const index = pick % lines.length;
      lines[index][column] += spoiler;
      expect(readAs(style, lines).problems.map(({ row }) => row)).toEqual([style.title.length + index + 2]);
    },
  );
  fc.assert(property, { seed: 1405, numRuns: 300 });
});
