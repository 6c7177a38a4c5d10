import { expect, test } from "vitest";
import { readFile, WRITERS } from "@/test/statement-files";
import { rangesOf } from "./findings";

const [HEADINGS, FIRST, SECOND] = [
  "Ref,Date,Amount,Fee",
  "550017,1405/08/03,640000,3200",
  "550018,1405/08/04,910000,4550",
];
const PLAIN = [HEADINGS, FIRST, SECOND].join("\n");
const withColumn = (heading, first, second) => `${HEADINGS},${heading}\n${FIRST},${first}\n${SECOND},${second}`;
const cellsOf = (text) => text.split("\n").map((line) => line.split(","));

const causesOf = ({ problems }) => problems.map(({ row, cause }) => `${row} ${cause}`);
const namesOf = ({ leftOut }) =>
  leftOut.map(({ what, name, why, rows }) => [what, ...rangesOf(rows), name, why].join(" "));
const answered = (file, meaning) => ({
  rulings: readFile(file).questions.map((question) => ({ ...question, meaning })),
});
const amountsOf = ({ rows, problems }) => (problems.length > 0 ? problems : rows.map(({ amountIrr }) => amountIrr));

test.each(["برگشت خورده", "نا موفق", "لغو شده", "موفق نبود", "پرداخت شده", "Canceled", "Not settled", "0", ""])(
  "the status «%s» stops the file until it is classed",
  (status) => {
    const file = withColumn("وضعیت", "تسویه‌شده", status);
    expect(readFile(file).problems).toEqual([{ row: 3, column: "وضعیت", cell: status, cause: "not_settled" }]);
    expect(amountsOf(readFile(file, answered(file, "settled")))).toEqual([640_000n, 910_000n]);
    const without = readFile(file, answered(file, "unsettled"));
    expect([amountsOf(without), namesOf(without)]).toEqual([[640_000n], [`row 3 ${status} unsettled`]]);
  },
);

test("every status column counts, and an answer holds only for its own", () => {
  const file = withColumn("Status,Payout status", "Y,settled", "success,Y");
  const [first] = readFile(file).questions;
  expect(causesOf(readFile(file, { rulings: [{ ...first, meaning: "settled" }] }))).toEqual(["3 not_settled"]);
});

test("a failed row needs no reference, and a total may count it or not", () => {
  const file = `${withColumn("Status", "settled", "settled")}\n,,70000,,failed`;
  const rulings = [{ about: "status", within: "Status", text: "Failed", meaning: "unsettled" }];
  const withTotal = (total) => causesOf(readFile(`${file}\nTotal,,${total},,`, { rulings }));
  expect([1_550_000, 1_620_000, 1_600_000].map(withTotal)).toEqual([[], [], ["5 total_differs"]]);
});

test.each([
  ["payment", [640_000n, 910_000n]],
  ["refund", [640_000n, -910_000n]],
  ["unrelated", [640_000n]],
])("a kind that finance classes as %s is read so", (meaning, amounts) => {
  const file = withColumn("نوع سند", "خرید آنلاین", "استرداد معلق");
  expect(causesOf(readFile(file))).toEqual(["3 unknown_kind"]);
  expect(amountsOf(readFile(file, { ...answered(file, meaning), refundFees: "charged" }))).toEqual(amounts);
});

test.each([
  ["figures under a heading about money", withColumn("Discount", "0", "5000"), "3 column_may_matter"],
  ["figures under an unknown heading", withColumn("سهم شریک", "", "5000"), "3 column_may_matter"],
  ["figures under no heading", withColumn(",Note", ",a", "5000,a"), "3 column_may_matter"],
  ["kinds under an unknown heading", withColumn("بابت", "خرید", "اصلاحیه"), "3 column_may_matter"],
  ["statuses under an unknown heading", withColumn("پاسخ بانک", "موفق", "مغایرت"), "3 column_may_matter"],
  ["a description that speaks of a refund", withColumn("شرح", "ویزیت", "عودت به مشتری"), "3 column_may_matter"],
  ["a day of reversal", withColumn("تاریخ برگشت", "", "1405/08/05"), "3 column_may_matter"],
  ["a charge in a footer", `${PLAIN}\nهزینهٔ پیامک: 45000 ریال`, "4 row_may_matter"],
  ["a labelled amount in a footer", `${PLAIN}\nآبونمان,,-45000,`, "4 row_may_matter"],
  ["a total in words that the rows miss", `${PLAIN}\nجمع کل: 1700000`, "4 row_may_matter"],
  ["a section of refunds", [HEADINGS, FIRST, "استردادها", HEADINGS, SECOND].join("\n"), "3 row_may_matter"],
  ["a title about failures", `Failed transactions\n${PLAIN}`, "1 row_may_matter"],
  ["headings in another order", [HEADINGS, FIRST, "Ref,Date,Fee,Amount", SECOND].join("\n"), "3 row_may_matter"],
  ["a sheet named for refunds", WRITERS.xml({ Refunds: cellsOf(PLAIN) }), "1 not_payments"],
  ...["xlsx", "xls", "xml"].map((kind) => [
    `another ${kind} sheet with an amount`,
    WRITERS[kind]({ Main: cellsOf(PLAIN), Other: [["بابت"], ["اصلاح", 45_000]] }),
    "2 sheet_may_matter",
  ]),
])("%s: the file stops until finance says that it is unrelated", (_, file, cause) => {
  expect(causesOf(readFile(file))).toEqual([cause]);
  expect(amountsOf(readFile(file, answered(file, "unrelated")))).toEqual([640_000n, 910_000n]);
});

test("an answer about a row or a sheet holds for other figures, and not for other words", () => {
  const withFooter = (words) => `${PLAIN}\n${words}`;
  const rulings = answered(withFooter("Monthly charge 45000"), "unrelated");
  expect(causesOf(readFile(withFooter("Monthly charge 52000"), rulings))).toEqual([]);
  expect(causesOf(readFile(withFooter("Penalty 45000"), rulings))).toEqual(["4 row_may_matter"]);

  const withSheet = (heading) => WRITERS.xlsx({ Main: cellsOf(PLAIN), Sheet2: [[heading], [45_000]] });
  expect(causesOf(readFile(withSheet("Refunded"), answered(withSheet("Summary"), "unrelated")))).toEqual([
    "2 sheet_may_matter",
  ]);
});

test.each([
  ["تسویه شده", "بله", "خیر"],
  ["Success", "1", "0"],
  ["تسویه", "شده", "در صف"],
  ["توضیحات", "", "عدم تسویه"],
  ["شناسه تسویه", "88120045", ""],
  ["D/C", "C", "D"],
  ["جهت", "in", "out"],
  ["کسورات پذیرنده", "0", "5000"],
  ["Card surcharge", "0", "5000"],
])("an unread column «%s» that holds «%s» and «%s» stops the file", (...column) => {
  expect(readFile(withColumn(...column)).problems).toMatchObject([{ column: column[0] }]);
});

test("an answer about one note does not excuse another in the same column", () => {
  const harmless = withColumn("توضیحات", "", "بدون استرداد");
  const answers = answered(harmless, "unrelated");
  expect(causesOf(readFile(harmless, answers))).toEqual([]);
  expect(causesOf(readFile(withColumn("توضیحات", "", "برگشت خورده"), answers))).toEqual(["3 column_may_matter"]);
});

test("whatever is harmless is named, and stops nothing", () => {
  const table = withColumn("ردیف,مانده,Discount", "1,636800,0", "2,1542250,0");
  const main = cellsOf(
    `گزارش آبان 1405\n${table}\nتعداد کل: 2\nجمع,,1550000,7750\nخالص واریزی,,1542250\nتهیه,بررسی,تصویب`,
  );
  const read = readFile(WRITERS.xls({ Main: main, راهنما: [["با پشتیبانی تماس بگیرید"]], Empty: [] }));
  expect(read.problems).toEqual([]);
  expect(namesOf(read)).toEqual([
    "sheet راهنما unused",
    "column ردیف unused",
    "column مانده unused",
    "column Discount unused",
    "row 1 گزارش آبان 1405 title",
    "row 5 تعداد کل: 2 total",
    "row 6 جمع 1550000 7750 total",
    "row 7 خالص واریزی 1542250 note",
    "row 8 تهیه بررسی تصویب note",
  ]);
});

test.each([
  ["a count that a lost row explains", `${PLAIN}\nتعداد ردیف‌ها,,3,`, "4 count_differs"],
  ["a total of fees that is off", `${PLAIN}\nTotal,,1550000,9000`, "4 total_differs"],
  ["a debit beside a credit", withColumn("Debit", "0", "5000"), "3 both_sides"],
  ["debits of both signs", "Ref,Date,Credit,Debit\n550017,1405/08/03,,5000\n550018,1405/08/03,,-5000", "3 mixed_signs"],
  ["VAT on more than the fee", withColumn("VAT", "320", "91000"), "3 impossible_fee"],
  ...["0", "-"].map((net) => [
    `a net amount of ${net} that no fee explains`,
    `Ref,Date,Amount,Net\n550017,1405/08/03,640000,636800\n550018,1405/08/04,910000,${net}`,
    "3 nothing_net",
  ]),
  [
    "a transaction above the headings of a wider table",
    [HEADINGS, "550016,1405/08/02,640000,3200", withColumn("Note", "", "")].join("\n"),
    "2 above_headings",
  ],
  ["another currency", withColumn("Currency", "IRR", "USD"), "3 other_unit"],
  ["a mark that nothing settles", PLAIN.replace("3200", "3/200"), "2 ambiguous_amount"],
  [
    "a mark that is also a decimal point",
    PLAIN.replace("640000,3200", "6.400.000,3.200").replace("4550", "4550.00"),
    "2 ambiguous_amount",
  ],
  ["a Jalali date that lost its zero", PLAIN.replace("1405/08/04", "50804"), "3 bad_date"],
])("%s is a problem that no answer ends", (_, file, cause) => {
  const read = readFile(file);
  expect([causesOf(read), read.questions]).toEqual([[cause], []]);
});

test("VAT that a fee's heading says it includes is not added again", () => {
  const file = withColumn("مالیات", "290", "413").replace("Fee", "کارمزد با مالیات");
  expect(readFile(file)).toMatchObject({ rows: [{ feeIrr: 3200n }, { feeIrr: 4550n }], problems: [] });
});
