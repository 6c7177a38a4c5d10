import type { Parsed } from "@/lib/iran";
import { COLUMN_ROLES, type ColumnRole, type StatementFormat } from "@/lib/vocabulary/statements";
import { type CellCause, readAmount, readKind, readReference } from "./cells";
import { clockIn, dateReader } from "./dates";
import { MAX_STATEMENT_ROWS } from "./inputs";
import { unitIn, wording } from "./layout";
import type { StatementTable } from "./read-statement";
import { refuseAsTooLong } from "./sheet";

export type Cause =
  | CellCause
  | "column_missing"
  | "column_twice"
  | "extra_cells"
  | "fee_disagrees"
  | "impossible_fee"
  | "ambiguous_fee"
  | "not_settled"
  | "total_differs"
  | "unit_off"
  | "no_rows";

/** `row` is the number that a spreadsheet shows. */
export type Problem = { row: number; cause: Cause; column?: string; cell?: string };

/** Money going back to a payer is negative, and so is a fee that comes back with it. `clock` tells equal refunds apart. */
export type StatementRow = {
  rowNumber: number;
  reference: string;
  day: string;
  clock: string;
  amountIrr: bigint;
  feeIrr: bigint;
};

const TOTAL = /^(جمع|مجموع|سرجمع|((sub|grand) ?)?totals?|sum)(?!\p{L})/iu;
const UNIT_COLUMN = /^(واحد|ارز|currency|unit)/i;
const STATUS_COLUMN = /وضعیت|status|state/i;
const NOT_SETTLED = /انتظار|ناموفق|نشده|در حال|معلق|خطا|pending|fail|unsettled|unsuccess|declin|error/i;

const absolute = (rials: bigint) => (rials < 0n ? -rials : rials);
const namesOtherUnit = (text: string, { unit }: StatementFormat) => (unitIn(text) ?? unit) !== unit;

function headingProblems({ headings, headerIndex }: StatementTable, format: StatementFormat): Problem[] {
  const row = headerIndex + 1;
  return COLUMN_ROLES.flatMap((role): Problem[] => {
    const column = format[role];
    if (!column) return [];
    if (!headings.includes(column)) return [{ row, column, cause: "column_missing" }];
    if (headings.indexOf(column) !== headings.lastIndexOf(column)) return [{ row, column, cause: "column_twice" }];
    return namesOtherUnit(column, format) ? [{ row, column, cause: "other_unit" }] : [];
  });
}

/** The net amount, where there is one, settles the fee's sign: providers write a fee that is charged or returned either way. */
function moneyOf(
  { amount, fee, net, isRefund }: { amount: bigint; fee?: bigint; net?: bigint; isRefund: boolean },
  { refundFees }: StatementFormat,
): Parsed<Pick<StatementRow, "amountIrr" | "feeIrr">, Cause> {
  const sign = isRefund && amount > 0n ? -1n : 1n;
  const amountIrr = sign * amount;
  const isUnsigned = net === undefined && amountIrr < 0n && (fee ?? 0n) > 0n;
  if (isUnsigned && !refundFees) return { ok: false, reason: "ambiguous_fee" };
  const feeIrr =
    net === undefined ? (fee ?? 0n) * (isUnsigned && refundFees === "returned" ? -1n : 1n) : amountIrr - sign * net;
  if (fee !== undefined && absolute(fee) !== absolute(feeIrr)) return { ok: false, reason: "fee_disagrees" };
  if ((amountIrr > 0n && feeIrr < 0n) || absolute(feeIrr) > absolute(amountIrr))
    return { ok: false, reason: "impossible_fee" };
  return { ok: true, value: { amountIrr, feeIrr } };
}

/** A total may cover the file, the rows so far or its own page; and payments, refunds, or both either way. */
function totalProblems(totals: { row: number; cell: string; irr: bigint }[], rows: StatementRow[]): Problem[] {
  const sumsOf = (paid: bigint, refunded: bigint) => [paid, refunded, -refunded, paid - refunded, paid + refunded];
  let [next, paid, refunded] = [0, 0n, 0n];
  function sumUpTo(row: number): bigint[] {
    const [paidBefore, refundedBefore] = [paid, refunded];
    for (let entry = rows[next]; entry && entry.rowNumber < row; entry = rows[++next]) {
      if (entry.amountIrr > 0n) paid += entry.amountIrr;
      else refunded -= entry.amountIrr;
    }
    return [...sumsOf(paid, refunded), ...sumsOf(paid - paidBefore, refunded - refundedBefore)];
  }
  const unexplained = totals.filter(({ row, irr }) => !sumUpTo(row).includes(irr));
  const whole = sumUpTo(Number.POSITIVE_INFINITY);
  return unexplained.flatMap(({ row, cell, irr }) =>
    whole.includes(irr) ? [] : [{ row, cell, cause: "total_differs" }],
  );
}

/** Every row of a statement, and everything in it that cannot be read for certain. */
export function rowsOfStatement(
  table: StatementTable,
  format: StatementFormat,
): { rows: StatementRow[]; problems: Problem[] } {
  const problems = headingProblems(table, format);
  const rows: StatementRow[] = [];
  if (problems.length > 0) return { rows, problems };

  const { headings, headerIndex, dayZero } = table;
  const cellIn = (cells: string[] | undefined, role: ColumnRole) =>
    (format[role] && cells?.[headings.indexOf(format[role])]?.trim()) || "";
  const readDate = dateReader(
    Array.from(table.rows, (cells) => cellIn(cells, "date")),
    dayZero,
  );
  const readMoney = (cell: string) => readAmount(cell, format.unit);
  const watched = headings.flatMap((column, index) =>
    UNIT_COLUMN.test(column) || STATUS_COLUMN.test(column) ? [{ column, index }] : [],
  );
  const totals: Parameters<typeof totalProblems>[0] = [];

  function readRow(cells: string[], row: number): void {
    const before = problems.length;
    function take<Value>(role: ColumnRole, read: (cell: string) => Parsed<Value, Cause>): Value | undefined {
      const [column, cell] = [format[role], cellIn(cells, role)];
      const parsed = column ? read(cell) : undefined;
      if (column && parsed?.ok === false) problems.push({ row, column, cell: wording(cell), cause: parsed.reason });
      return parsed?.ok ? parsed.value : undefined;
    }
    for (const { column, index } of watched) {
      const cell = wording(cells[index]);
      if (namesOtherUnit(cell, format)) problems.push({ row, column, cell, cause: "other_unit" });
      if (NOT_SETTLED.test(cell)) problems.push({ row, column, cell, cause: "not_settled" });
    }
    const [reference, day, amount] = [
      take("reference", readReference),
      take("date", readDate),
      take("amount", readMoney),
    ];
    const isRefund = take("kind", readKind) === "refund" || (amount ?? 0n) < 0n;
    // A workbook stores no empty cell, but a line of text that ends early has been cut short.
    const mayLackFee = format.net || (isRefund && (dayZero || cells.length >= headings.length));
    const fee = mayLackFee && !cellIn(cells, "fee") ? undefined : take("fee", readMoney);
    const net = take("net", readMoney);
    if (problems.length > before || !reference || !day || amount === undefined) return;

    const money = moneyOf({ amount, fee, net, isRefund }, format);
    const clock = isRefund ? clockIn(cellIn(cells, "date")) : "";
    if (!money.ok) problems.push({ row, cause: money.reason });
    else if (rows.push({ rowNumber: row, reference, day, clock, ...money.value }) > MAX_STATEMENT_ROWS)
      refuseAsTooLong();
  }

  /** A title, a footer, a total or the headings again. Any of them may name the unit. */
  function isRemark(cells: string[], row: number): boolean {
    const reference = cellIn(cells, "reference");
    const isHeading =
      row <= headerIndex + 1 || reference === table.rows[headerIndex]?.[headings.indexOf(format.reference)]?.trim();
    if (!isHeading && readReference(reference).ok && /\d/.test(reference)) return false;

    const filled = cells.map(wording).filter(Boolean);
    const amount = readMoney(cellIn(cells, "amount"));
    const isTotal = filled.some((cell) => TOTAL.test(cell)) || (amount.ok && !reference && !cellIn(cells, "date"));
    const isFooter = filled.length === 0 || (filled.length <= 2 && !amount.ok && /\p{L}{2}/u.test(filled.join()));
    if (!isHeading && !isTotal && !isFooter) return false;
    if (!isHeading && isTotal && amount.ok)
      totals.push({ row, cell: wording(cellIn(cells, "amount")), irr: amount.value });
    if ((row <= headerIndex || isFooter) && namesOtherUnit(filled.join(" "), format))
      problems.push({ row, cell: filled.join(" "), cause: "other_unit" });
    return true;
  }

  for (const [index, cells = []] of table.rows.entries()) {
    if (isRemark(cells, index + 1)) continue;
    // Unquoted thousands separators push every later cell along.
    if (cells.slice(headings.length).some((cell) => cell.trim()))
      problems.push({ row: index + 1, cause: "extra_cells" });
    else readRow(cells, index + 1);
  }
  if (problems.length > 0) return { rows, problems };
  return {
    rows,
    problems: rows.length > 0 ? totalProblems(totals, rows) : [{ row: headerIndex + 1, cause: "no_rows" }],
  };
}
