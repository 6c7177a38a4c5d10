import fc from "fast-check";
import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { toPersianDigits } from "@/lib/iran";
import { readFile, refusalOf } from "@/test/statement-files";
import { readAmount, readReference } from "./cells";
import { dateReader } from "./dates";
import { statementFormat } from "./inputs";
import { suggestColumns } from "./layout";
import { readStatement } from "./read-statement";
import { rowsOfStatement } from "./rows";

const HEADINGS = ["شماره مرجع", "تاریخ", "مبلغ", "کارمزد"];
const CELLS = [
  ["71234567801", "1405/09/29", "18000000", "90000"],
  ["71234567802", "1405/10/01", "-2000000", "0"],
];
const EXPECTED = [
  { reference: "71234567801", day: "2026-12-20", amountIrr: 18_000_000n, feeIrr: 90_000n },
  { reference: "71234567802", day: "2026-12-22", amountIrr: -2_000_000n, feeIrr: 0n },
];

const csv = (rows, delimiter = ",", end = "\n") => rows.map((cells) => cells.join(delimiter)).join(end) + end;
const PLAIN = csv([HEADINGS, ...CELLS]);
const grouped = (cell, column) => (column >= 2 ? Number(cell).toLocaleString("en-US") : cell);

/** As Windows saves Persian: the code page has only the Arabic ي. */
function windows1256(text) {
  const page = new TextDecoder("windows-1256").decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Buffer.from([...text.replaceAll("ی", "ي")].map((letter) => page.indexOf(letter)));
}

const read = (file, unit = "rial") => readFile(file, { unit });
const causesOf = (file, unit?) => read(file, unit).problems.map(({ row, cause }) => `${row} ${cause}`);

const workbookOf = (sheets, workbook = "<workbook/>") =>
  zipSync({
    "xl/workbook.xml": strToU8(workbook),
    ...Object.fromEntries(
      sheets.map((rows, index) => [
        `xl/worksheets/sheet${index + 1}.xml`,
        strToU8(`<worksheet><sheetData>${rows}</sheetData></worksheet>`),
      ]),
    ),
  });
const inline = (cells) =>
  `<row>${cells.map((cell) => (typeof cell === "number" ? `<c><v>${cell}</v></c>` : `<c t="inlineStr"><is><t>${cell}</t></is></c>`)).join("")}</row>`;

describe("the same statement", () => {
  test.each([
    ["in UTF-8", PLAIN],
    ["with a byte-order mark and Windows line ends", `\ufeff${csv([HEADINGS, ...CELLS], ",", "\r\n")}`],
    ["with old Mac line ends", csv([HEADINGS, ...CELLS], ",", "\r")],
    ["as Excel's Unicode text", Buffer.from(`\ufeff${csv([HEADINGS, ...CELLS], "\t", "\r\n")}`, "utf16le")],
    ["in UTF-16 with no mark", Buffer.from(PLAIN, "utf16le")],
    ["in big-endian UTF-16", Buffer.from(`\ufeff${PLAIN}`, "utf16le").swap16()],
    ["with its fees written as deductions", PLAIN.replace("90000", "-90000")],
    ["under a row of dashes", csv([HEADINGS, ["-", "-", "-", "-"], ...CELLS])],
    ["in Windows-1256", windows1256(PLAIN)],
    [
      "with semicolons and unquoted thousands",
      csv([["sep=;"], HEADINGS, ...CELLS.map((cells) => cells.map(grouped))], ";"),
    ],
    [
      "all quoted, in Persian digits",
      toPersianDigits(
        csv(
          [HEADINGS, ...CELLS].map((cells, row) =>
            cells.map((cell, column) => `"${row ? grouped(cell, column) : cell}"`),
          ),
        ),
      ),
    ],
    [
      "between a title and a total, with empty rows",
      csv([
        ["گزارش تسویه", "از 1405/09/01"],
        [],
        HEADINGS,
        CELLS[0],
        [],
        ["", "", "", ""],
        CELLS[1],
        ["جمع کل", "", "16000000", "90000"],
        ["چاپ شده در 1405/10/02"],
      ]),
    ],
    ["with one damaged byte", Buffer.concat([Buffer.from(`${PLAIN}چاپ `), Buffer.from([0xe9])])],
    [
      "with its total on top, a dash for zero and footers",
      csv([
        HEADINGS,
        ["جمع", "", "16000000", ""],
        CELLS[0],
        [...CELLS[1].slice(0, 3), " - "],
        ["تاریخ چاپ:", "1405/10/01"],
        ["Count", "2"],
      ]),
    ],
    [
      "with a blank fee on the refund, and a total for each kind",
      csv([
        HEADINGS,
        CELLS[0],
        [...CELLS[1].slice(0, 3), ""],
        ["جمع خرید", "", "18000000", ""],
        ["جمع برگشت", "", "2000000", ""],
      ]),
    ],
    [
      "over two pages",
      csv([HEADINGS, CELLS[0], ["Subtotal", "", "18000000", ""], HEADINGS, CELLS[1], ["", "", "16000000", ""]]),
    ],
    [
      "with Gregorian dates and a net column",
      "Net,Amount,Ref ID,Date\n17910000,18000000.00,71234567801,12/20/2026 10:15 AM\n(2000000),(2000000),71234567802,12/22/2026",
    ],
    [
      "with a column for refunds",
      "نوع,مرجع,تاریخ,مبلغ,کارمزد\nخرید,71234567801,14050929,18000000,90000\nبرگشت وجه,71234567802,14051001,2000000,0",
    ],
    [
      "as a workbook with a summary sheet",
      workbookOf([
        inline(["ماه", "تعداد", "جمع", "درگاه"]),
        [HEADINGS, [71234567801, 46376.5, 1.8e7, 90000], CELLS[1]].map(inline).join(""),
      ]),
    ],
    [
      "as a workbook that counts days from 1904",
      workbookOf(
        [[HEADINGS, [71234567801, 44914, 1.8e7, 90000], CELLS[1]].map(inline).join("")],
        '<workbook><workbookPr date1904="1"/></workbook>',
      ),
    ],
  ])("reads the same %s", (_, file) => {
    expect(read(file)).toMatchObject({ rows: EXPECTED, problems: [] });
  });

  test("reads the same from a spreadsheet library's workbook, with the row numbers that Excel shows", async () => {
    const dated = { type: Date, value: new Date("2026-12-20"), format: "yyyy-mm-dd" };
    const file = await writeExcelFile([
      ["گزارش"],
      [],
      HEADINGS,
      [71234567801, dated, 18_000_000, 90_000],
      CELLS[1],
    ]).toBuffer();
    expect(read(file).rows).toEqual(EXPECTED.map((row, index) => ({ ...row, clock: "", rowNumber: 4 + index })));
  });
});

test.each([
  ["a heading in the other unit", PLAIN.replace("مبلغ", "مبلغ (تومان)"), "1 other_unit"],
  ["a title in the other unit", `مبالغ به تومان است\n${PLAIN}`, "1 other_unit"],
  ["a cell in the other unit", PLAIN.replace("18000000", "1800000 تومان"), "2 other_unit"],
  ["a reference that Excel shortened", PLAIN.replace("71234567802", "7.12346E+10"), "3 damaged_by_excel"],
  ["unquoted thousands commas", PLAIN.replace("18000000", "18,000,000"), "2 extra_cells"],
  ["a row cut short", PLAIN.slice(0, -7), "3 empty"],
  ["a total that a lost row explains", `${PLAIN}جمع,,17000000,\n`, "4 total_differs"],
  ["a two-digit year", PLAIN.replace("1405/10/01", "05/10/01"), "3 ambiguous_date"],
  ["a day that could be the month", PLAIN.replace("1405/10/01", "03/04/2027"), "3 ambiguous_date"],
  ["a day that does not exist", PLAIN.replace("1405/10/01", "1405/12/30"), "3 bad_date"],
  ["a negative fee among positive ones", `${PLAIN}71234567803,1405/10/01,500000,-2500\n`, "4 impossible_fee"],
  ["a net that does not follow", "Ref,Date,Amount,Fee,Net\n71234567801,2026-12-20,100,5,90", "2 fee_disagrees"],
  ["a kind that is neither", "Ref,Date,Amount,Fee,Type\n71234567801,2026-12-20,100,5,failed", "2 unknown_kind"],
  ["a footer in the other unit", `${PLAIN}مبالغ به تومان است\n`, "4 other_unit"],
  [
    "a currency column in the other unit",
    "Ref,Date,Amount,Fee,Currency\n71234567801,2026-12-20,100,5,IRT",
    "2 other_unit",
  ],
  [
    "a row that is not settled",
    "Ref,Date,Amount,Fee,وضعیت\n71234567801,2026-12-20,100,5,در انتظار تسویه",
    "2 not_settled",
  ],
  ["a refund's fee with no sign", "Ref,Date,Amount,Fee,Type\n71234567801,2026-12-20,100,5,refund", "2 ambiguous_fee"],
  ["a damaged reference on a Friday", "Day,Ref,Date,Amount,Fee\nجمعه,7.1E+10,2026-12-25,0,0", "2 damaged_by_excel"],
  ["headings alone", csv([HEADINGS]), "1 no_rows"],
])("%s is named with its row", (_, file, cause) => {
  expect(causesOf(file)).toEqual([cause]);
});

test.each([
  ["۱٬۸۰۰٬۰۰۰", "rial", 1_800_000n],
  ["1.800.000", "rial", 1_800_000n],
  ["1/800/000 ریال", "rial", 1_800_000n],
  ["1\u00a0800\u00a0000,00", "rial", 1_800_000n],
  ["1,800-", "rial", -1800n],
  ["\u200e−1,800", "toman", -18_000n],
  ["۱۲۳۴٫۵", "toman", 12_345n],
  ["1234.5", "rial", "bad_amount"],
  ["1234.56", "toman", "bad_amount"],
  ["1.800", "rial", "ambiguous_amount"],
  ["۱۲۰٫۰۰۰", "rial", "ambiguous_amount"],
  ["18,00,000", "rial", "bad_amount"],
  ["1800,000", "rial", "bad_amount"],
  ["--5", "rial", "bad_amount"],
  ["=1+1", "rial", "bad_amount"],
])("the amount %s in %ss is %s", (cell, unit, expected) => {
  const amount = readAmount(cell, unit);
  expect(amount.value ?? amount.reason).toBe(expected);
});

test("references lose their wrapping, and instants fall on Tehran's day", () => {
  expect(
    ['="0712"', "'0712", "71,234,567,801", "71 234 567 000", "۷۱۲۳.0", "zkfr-1"].map(
      (cell) => readReference(cell).value,
    ),
  ).toEqual(["0712", "0712", "71234567801", "71234567000", "7123", "ZKFR-1"]);
  const cells = ["2026-12-20T21:00:00.000Z", "2026-12-20 23:59:59", "۱۰:۱۵ - ۱۴۰۵/۹/۲۹", "20/12/2026", "03/04/2027"];
  expect(cells.map(dateReader(cells)).map(({ value }) => value)).toEqual([
    "2026-12-21",
    "2026-12-20",
    "2026-12-20",
    "2026-12-20",
    "2027-04-03",
  ]);
});

test.each([
  ["nothing", "", "statement_no_table"],
  ["a picture", Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"), "statement_unreadable"],
  ["an old workbook", Buffer.from("d0cf11e0a1b11ae1", "hex"), "statement_unreadable"],
  ["a web page with no cells", "<html><table></table></html>", "statement_unreadable"],
  ["a zip of something else", zipSync({ "a.txt": strToU8("a") }), "statement_unreadable"],
  ["half a workbook", workbookOf([inline(HEADINGS)]).slice(0, 90), "statement_unreadable"],
  ["two sheets of rows", workbookOf([inline(HEADINGS), inline(HEADINGS)]), "statement_many_sheets"],
  [
    "a cell at the far corner",
    workbookOf(['<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>']),
    "statement_too_long",
  ],
  ["an open quotation mark", `${PLAIN}"7123`, "statement_open_quote"],
  [
    "rows inside a stray quotation",
    `${csv([HEADINGS])}1111,1405/09/29,1,"0\n2222,1405/09/29,1,0\n3333,1405/09/29,1,0"\n`,
    "statement_open_quote",
  ],
  ["over 20 MB", Buffer.alloc(20 * 1024 * 1024 + 1, "a"), "statement_too_large"],
  ["a million short rows", PLAIN + "1,2,3,4\n".repeat(1_000_000), "statement_too_long"],
])("%s is refused whole", (_, file, code) => {
  expect(refusalOf(file)).toBe(code);
});

test("200,000 rows are read, and one more is refused", () => {
  const full = csv([HEADINGS]) + csv([CELLS[0]]).repeat(200_000);
  expect(read(full).rows).toHaveLength(200_000);
  expect(() => read(full + csv([CELLS[0]]))).toThrow("statement_too_long");
});

test("no damage to a file ends in anything but a refusal or a table", () => {
  const files = fc.constantFrom(
    Buffer.from(PLAIN),
    Buffer.from(workbookOf([[HEADINGS, ...CELLS].map(inline).join("")])),
  );
  fc.assert(
    fc.property(files, fc.nat(), fc.uint8Array({ maxLength: 8 }), (file, at, junk) => {
      const cut = at % file.length;
      expect(refusalOf(Buffer.concat([file.subarray(0, cut), junk, file.subarray(cut + 2)]))).toMatch(
        /^(read|statement_)/,
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  "۲۹ آذر ۱۴۰۵",
  "یکشنبه 1405/09/29",
  "1405/09/29 ساعت 10:00",
  "20-Dec-2026",
  "Sunday, December 20, 2026",
  "2026-12-20 10:00:00+00",
])("%s is 20 December", (cell) => {
  expect(dateReader([cell])(cell).value).toBe("2026-12-20");
});

test("once finance has said so, an unsigned fee on a refund is one that came back", () => {
  const table = readStatement(Buffer.from("Ref,Date,Amount,Fee,Type\n71234567801,2026-12-20,100,5,refund"));
  const format = statementFormat.parse({ ...suggestColumns(table.headings), unit: "rial", refundFees: "returned" });
  expect(rowsOfStatement(table, format).rows).toMatchObject([{ amountIrr: -100n, feeIrr: -5n }]);
});
