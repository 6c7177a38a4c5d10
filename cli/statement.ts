import { createReadStream } from "node:fs";
import { eq, or } from "drizzle-orm";
import type { Pool } from "@/db/client";
import { paymentGateways } from "@/db/schema";
import { readLimited } from "@/lib/files/prepare-upload";
import { typedJalaliDate } from "@/lib/iran";
import { sumOf } from "@/lib/money";
import { SetupError } from "@/lib/platform/env";
import { isAppError } from "@/lib/platform/errors";
import { matchRows, summaryOf } from "@/lib/reconciliation/match-rows";
import { confirmedFormat } from "@/lib/reconciliation/statements";
import { statementFormat } from "@/lib/statement-files/inputs";
import { suggestColumns, unitIn, wording } from "@/lib/statement-files/layout";
import { readStatement, type StatementTable } from "@/lib/statement-files/read-statement";
import { type Problem, rowsOfStatement } from "@/lib/statement-files/rows";
import type { ProviderCode } from "@/lib/vocabulary/money";
import { COLUMN_ROLES, type ColumnRole, type StatementFormat, type Unit } from "@/lib/vocabulary/statements";
import { withBooks } from "./books";
import { t } from "./words";

type Options = Partial<Record<ColumnRole, string>> & { unit?: Unit; refundFees?: string | null; gateway?: string };

const PROBLEMS_SHOWN = 20;
const figure = (value: number | bigint) => value.toLocaleString("en-US");

/** The flags, over what finance confirmed, or else over what the file's own headings say. */
function formatOf(
  { headings, headerIndex, rows }: StatementTable,
  options: Options,
  confirmed?: StatementFormat,
): StatementFormat {
  const flagged = COLUMN_ROLES.flatMap((role) => (options[role] ? [[role, wording(options[role])]] : []));
  const columns: Options = { ...(confirmed ?? suggestColumns(headings)), ...Object.fromEntries(flagged) };
  const titles = wording(rows.slice(0, headerIndex).join(" "));
  const format = statementFormat.safeParse({
    ...columns,
    refundFees: options.refundFees ?? confirmed?.refundFees,
    unit: options.unit ?? confirmed?.unit ?? unitIn(columns.amount ?? "") ?? unitIn(titles),
  });
  if (format.success) return format.data;

  const unknown = format.error.issues.map(({ path }) => String(path[0]));
  const roles = unknown.filter((name) => name !== "unit");
  throw new SetupError(
    roles.length > 0
      ? `Row ${headerIndex + 1}: name the column for ${roles.map((role) => `--${role}`).join(", ")}. Its headings are: ${headings.join(" | ")}`
      : `Row ${headerIndex + 1}: the file does not say whether its amounts are rials or tomans. Add --unit rial or --unit toman.`,
  );
}

function stopAt(problems: Problem[]): void {
  if (problems.length === 0) return;
  const lines = problems
    .slice(0, PROBLEMS_SHOWN)
    .map(
      ({ row, column, cell, cause }) =>
        `${[`Row ${row}`, column, cell && `"${cell}"`].filter(Boolean).join(", ")}: ${t(`reconcile.causes.${cause}`)}`,
    );
  throw new SetupError([...lines, `Problems found: ${figure(problems.length)}.`].join("\n"));
}

function show(table: StatementTable, format: StatementFormat) {
  const { rows, problems } = rowsOfStatement(table, format);
  stopAt(problems);
  const days = [...new Set(rows.map(({ day }) => day))].sort().map(typedJalaliDate);
  const [amountIrr, feeIrr] = [sumOf(rows, (row) => row.amountIrr), sumOf(rows, (row) => row.feeIrr)];
  const facts = {
    Columns: COLUMN_ROLES.flatMap((role) => (format[role] ? [`${role} = ${format[role]}`] : [])).join("; "),
    Unit: format.unit,
    Rows: `${figure(rows.length)}, from ${days[0]} to ${days.at(-1)}`,
    Amount: `${figure(amountIrr)} rials`,
    Fees: `${figure(feeIrr)} rials`,
    Net: `${figure(amountIrr - feeIrr)} rials`,
  };
  for (const [name, fact] of Object.entries(facts)) console.log(name.padEnd(11) + fact);
  return rows;
}

async function compare(pool: Pool, table: StatementTable, options: Options & { gateway: string }): Promise<void> {
  const { id, code, providerCode } = paymentGateways;
  const named = or(eq(code, options.gateway), eq(providerCode, options.gateway as ProviderCode));
  const [gateway, ...others] = await pool.select({ id, code, providerCode }).from(paymentGateways).where(named);
  if (!gateway) throw new SetupError(`There is no gateway ${options.gateway}.`);
  if (others.length > 0)
    throw new SetupError(`Name one of these gateways: ${[gateway, ...others].map((each) => each.code).join(", ")}.`);

  const format = formatOf(table, options, await confirmedFormat(pool, gateway.providerCode));
  const { rows, problems } = await matchRows(pool, gateway.id, show(table, format));
  stopAt(problems);
  for (const { outcome, count, amountIrr } of summaryOf(rows))
    console.log(`${outcome.padEnd(11)}${figure(count)}, for ${figure(amountIrr)} rials`);
}

export async function statementCommand(file: string, options: Options): Promise<void> {
  try {
    const table = readStatement(await readLimited(createReadStream(file)));
    const { gateway } = options;
    if (gateway) await withBooks((pool) => compare(pool, table, { ...options, gateway }));
    else show(table, formatOf(table, options));
    console.log("This was a preview: nothing was posted.");
  } catch (error) {
    if (isAppError(error))
      throw new SetupError(
        t(`errors.${error.code === "file_too_large" ? "statement_too_large" : error.code}`, error.details as never),
      );
    throw error instanceof Error && "syscall" in error
      ? new SetupError(`Cannot read ${file}: ${error.message}`)
      : error;
  }
}
