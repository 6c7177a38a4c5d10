import { withoutFigures } from "./findings";
import { NOT_AN_AMOUNT, OF_BALANCE, OF_FAILURE, OF_MONEY, OF_REFUNDS } from "./known-words";
import { wording } from "./layout";
import { absolute, type Money, type Written } from "./money";
import { MONEY_ROLES, type Reading } from "./reading";
import { type Remark, TOTAL } from "./remarks";
import { totalsOf, unexplained } from "./totals";

type Listed = Written & { row: number };
/** `listed` has the rows that finance's rulings leave out too: a provider's totals may count them or not. */
export type Rows = { counted: (Listed & Money)[]; listed: Listed[] };

const DATE_OR_TIME = /\d{1,4}([/.-])\d\d?\1\d{1,4}|\d\d?:\d\d(:\d\d)?|(?<![\d,٬])(1[34]|20)\d\d(?![\d,٬])/g;
const FIGURE = /\d{1,3}([,٬،./' ]\d{3})+(?!\d)|\d{4,}/g;

/** The figures in some words that are large enough to be money, and are no date. */
export const amountsAmong = (words: string) => words.replace(DATE_OR_TIME, " ").match(FIGURE) ?? [];

const termsOf = <Row extends Listed>(rows: Row[], value: (row: Row) => bigint) =>
  rows.map((each) => ({ row: each.row, isRefund: each.isRefund, value: value(each) }));

/** Every total that the rows come to, for a remark that does not put its figure under the right column. */
function sumsOf({ counted }: Rows): Set<bigint> {
  const columns = [
    ...MONEY_ROLES.map((role) => termsOf(counted, ({ figures }) => figures[role] ?? 0n)),
    termsOf(counted, ({ feeIrr }) => feeIrr ?? 0n),
    termsOf(counted, ({ amountIrr, feeIrr }) => amountIrr - (feeIrr ?? 0n)),
  ];
  return new Set(columns.flatMap(totalsOf));
}

function checkTotals({ format, findings, cellIn }: Reading, totals: Remark[], rows: Rows, sums: Set<bigint>): void {
  function wrong(claimed: (total: Remark) => bigint | undefined, term: (row: Listed) => bigint): Remark[] {
    const claims = totals.flatMap((total) => {
      const value = claimed(total);
      return value === undefined ? [] : [{ ...total, value }];
    });
    if (claims.length === 0) return [];
    const amiss = new Set(unexplained(claims, termsOf(rows.listed, term)));
    return unexplained(claims, termsOf(rows.counted, term)).filter((claim) => amiss.has(claim));
  }
  for (const role of MONEY_ROLES) {
    const figure = ({ figures }: Pick<Listed, "figures">) => figures[role];
    for (const total of wrong(figure, (row) => figure(row) ?? 0n)) {
      const [column, cell] = [format[role] ?? undefined, wording(cellIn(total.cells, role))];
      if (!sums.has(absolute(figure(total) ?? 0n)))
        findings.problems.push({ row: total.row, column, cell, cause: "total_differs" });
    }
  }
  for (const { row, words } of wrong(
    ({ count }) => count,
    () => 1n,
  ))
    findings.problems.push({ row, cell: words, cause: "count_differs" });
}

function mayMatter(reading: Reading, remark: Remark, sums: Set<bigint>, lastPayment: number): boolean {
  const { row, cells, words, why, figures, count } = remark;
  const inColumns = Object.values(figures);
  if (why === "headings" || count !== undefined || (why === "total" && inColumns.length > 0)) return false;

  const inWords = amountsAmong(words).map((figure) => reading.readMoney(figure));
  const isTotal = why === "total" || cells.some((cell) => TOTAL.test(wording(cell)));
  if (!isTotal && (OF_REFUNDS.test(words) || OF_FAILURE.test(words)))
    if (why === "note" || row < lastPayment || inWords.length > 0) return true;
  // The headings of another table, whose columns may come in another order.
  if (why === "note" && row < lastPayment && cells.some((cell) => wording(cell) === reading.format.amount)) return true;
  if (OF_BALANCE.test(words)) return false;
  if (inColumns.some((figure) => figure !== 0n && !sums.has(absolute(figure)))) return true;
  // A transaction whose reference and date are both spoiled.
  if (why === "note" && inColumns.filter(Boolean).length > 1) return true;
  const mayBeMoney = isTotal || OF_MONEY.test(words) || (why === "note" && !NOT_AN_AMOUNT.test(words));
  return mayBeMoney && inWords.some((figure) => !figure.ok || !sums.has(figure.value));
}

/** Names every remark as left out. Totals have to agree with the rows, and any other money in one stops the file. */
export function checkRemarks(reading: Reading, remarks: Remark[], rows: Rows): void {
  const { findings, namesOtherUnit } = reading;
  // Nothing can be added up while some row is unread.
  const areRowsWhole = findings.problems.length === 0;
  const sums = areRowsWhole && remarks.length > 0 ? sumsOf(rows) : new Set<bigint>();
  const lastPayment = rows.counted.findLast(({ isRefund }) => !isRefund)?.row ?? 0;

  for (const remark of remarks) {
    const { row, why } = remark;
    const cell = wording(remark.words);
    if (why !== "headings" && why !== "total" && namesOtherUnit(cell))
      findings.problems.push({ row, cell, cause: "other_unit" });
    // No ruling ends this one, since it would leave out every such payment of every later statement.
    if (why === "title" && Object.values(remark.figures).some(Boolean)) {
      findings.problems.push({ row, cell, cause: "above_headings" });
      continue;
    }
    const question = { about: "row", within: "", text: withoutFigures(cell) } as const;
    const isInDoubt = areRowsWhole && mayMatter(reading, remark, sums, lastPayment);
    findings.leaveOut(
      "row",
      cell,
      isInDoubt ? findings.doubt(question, { row, cell, cause: "row_may_matter" }) : why,
      row,
    );
  }
  if (areRowsWhole)
    checkTotals(
      reading,
      remarks.filter(({ why }) => why === "total"),
      rows,
      sums,
    );
}
