import type { Parsed } from "@/lib/iran";
import { COLUMN_ROLES, type ColumnRole, MAX_STATEMENT_ROWS, type StatementFormat } from "./inputs";
import type { StatementTable } from "./read-statement";
import { refuseAsTooLong } from "./sheet";
import { type CellCause, dateReader, readAmount, readKind, readReference } from "./statement-cells";
import { unitIn, wording } from "./statement-layout";

export type Cause =
  | CellCause
  | "column_missing"
  | "column_twice"
  | "extra_cells"
  | "fee_disagrees"
  | "impossible_fee"
  | "total_differs"
  | "unit_off"
  | "no_rows";

/** `row` is the number that a spreadsheet shows. */
export type Problem = { row: number; cause: Cause; column?: string; cell?: string };

/** Money going back to a payer is negative, and so is a fee that comes back with it. */
export type StatementRow = { rowNumber: number; reference: string; day: string; amountIrr: bigint; feeIrr: bigint };

const TOTAL = /^(جمع|مجموع|سرجمع|((sub|grand) ?)?total|sum)(?![a-z])/i;
const absolute = (rials: bigint) => (rials < 0n ? -rials : rials);

function layoutProblems({ rows, headings, headerIndex }: StatementTable, format: StatementFormat): Problem[] {
  const problems: Problem[] = [];
  const row = headerIndex + 1;
  for (const role of COLUMN_ROLES) {
    const column = format[role];
    if (!column) continue;
    if (!headings.includes(column)) problems.push({ row, column, cause: "column_missing" });
    else if (headings.indexOf(column) !== headings.lastIndexOf(column))
      problems.push({ row, column, cause: "column_twice" });
    else if ((unitIn(column) ?? format.unit) !== format.unit) problems.push({ row, column, cause: "other_unit" });
  }
  for (let index = 0; index < headerIndex; index++) {
    const cell = wording(rows[index]?.join(" "));
    if ((unitIn(cell) ?? format.unit) !== format.unit) problems.push({ row: index + 1, cell, cause: "other_unit" });
  }
  return problems;
}

/** The net amount, where there is one, settles the fee's sign: providers write a fee that is charged or returned either way. */
function moneyOf(written: {
  amount: bigint;
  fee?: bigint;
  net?: bigint;
  isRefund: boolean;
}): Parsed<Pick<StatementRow, "amountIrr" | "feeIrr">, Cause> {
  const { amount, fee, net, isRefund } = written;
  const sign = isRefund && amount > 0n ? -1n : 1n;
  const amountIrr = sign * amount;
  const feeIrr = net === undefined ? (fee ?? 0n) : amountIrr - sign * net;
  if (fee !== undefined && absolute(fee) !== absolute(feeIrr)) return { ok: false, reason: "fee_disagrees" };
  if ((amountIrr > 0n && feeIrr < 0n) || absolute(feeIrr) > absolute(amountIrr))
    return { ok: false, reason: "impossible_fee" };
  return { ok: true, value: { amountIrr, feeIrr } };
}

/** Every row of a statement, and everything in it that cannot be read for certain. */
export function rowsOfStatement(
  table: StatementTable,
  format: StatementFormat,
): { rows: StatementRow[]; problems: Problem[] } {
  const problems = layoutProblems(table, format);
  const rows: StatementRow[] = [];
  if (problems.length > 0) return { rows, problems };

  const { headings, headerIndex } = table;
  const cellIn = (cells: string[] | undefined, role: ColumnRole) =>
    (format[role] && cells?.[headings.indexOf(format[role])]?.trim()) || "";
  const readDate = dateReader(
    Array.from(table.rows, (cells) => cellIn(cells, "date")),
    table.dayZero,
  );
  const readMoney = (cell: string) => readAmount(cell, format.unit);
  // A total may cover the whole file or one page, and may or may not take refunds off.
  const sums = { all: 0n, allWritten: 0n, page: 0n, pageWritten: 0n };

  function readRow(cells: string[], row: number): void {
    const before = problems.length;
    function take<Value>(role: ColumnRole, read: (cell: string) => Parsed<Value, Cause>): Value | undefined {
      const [column, cell] = [format[role], cellIn(cells, role)];
      const parsed = column ? read(cell) : undefined;
      if (column && parsed?.ok === false) problems.push({ row, column, cell: wording(cell), cause: parsed.reason });
      return parsed?.ok ? parsed.value : undefined;
    }
    const [reference, day, amount] = [
      take("reference", readReference),
      take("date", readDate),
      take("amount", readMoney),
    ];
    const hasFee = !format.net || cellIn(cells, "fee") !== "";
    const written = {
      fee: hasFee ? take("fee", readMoney) : undefined,
      net: take("net", readMoney),
      isRefund: take("kind", readKind) === "refund",
    };
    if (problems.length > before || !reference || !day || amount === undefined) return;

    const money = moneyOf({ amount, ...written });
    if (!money.ok) return void problems.push({ row, cause: money.reason });
    if (rows.push({ rowNumber: row, reference, day, ...money.value }) > MAX_STATEMENT_ROWS) refuseAsTooLong();
    for (const sum of ["all", "page"] as const) sums[sum] += money.value.amountIrr;
    for (const sum of ["allWritten", "pageWritten"] as const) sums[sum] += amount;
  }

  function checkTotal(cells: string[], row: number): void {
    const total = readMoney(cellIn(cells, "amount"));
    if (total.ok && problems.length === 0 && !Object.values(sums).includes(total.value))
      problems.push({ row, cell: wording(cellIn(cells, "amount")), cause: "total_differs" });
    Object.assign(sums, { page: 0n, pageWritten: 0n });
  }

  for (let index = headerIndex + 1; index < table.rows.length; index++) {
    const cells = table.rows[index] ?? [];
    const [row, reference] = [index + 1, cellIn(cells, "reference")];
    const filled = cells.filter((cell) => /[^\s\p{C}]/u.test(cell));
    const isEntry = readReference(reference).ok && !TOTAL.test(reference) && wording(reference) !== format.reference;
    if (!isEntry) {
      const isRemark = filled.length === 1 && /\p{L}/u.test(filled.join());
      if (filled.length === 0 || isRemark || wording(reference) === format.reference) continue;
      const isUnlabelled = !reference && !cellIn(cells, "date") && readMoney(cellIn(cells, "amount")).ok;
      if (isUnlabelled || filled.some((cell) => TOTAL.test(wording(cell)))) {
        checkTotal(cells, row);
        continue;
      }
    }
    // Unquoted thousands separators push every later cell along.
    if (cells.slice(headings.length).some((cell) => cell.trim())) problems.push({ row, cause: "extra_cells" });
    else readRow(cells, row);
  }
  if (rows.length + problems.length === 0) problems.push({ row: headerIndex + 1, cause: "no_rows" });
  return { rows, problems };
}
