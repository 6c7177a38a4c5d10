import { and, desc, eq, ne, sql } from "drizzle-orm";
import type { z } from "zod";
import { type Database, only } from "@/db/client";
import { paymentGateways, settlementRows, settlementStatements, statementFormats, storedFiles } from "@/db/schema";
import { readLimited } from "@/lib/files/prepare-upload";
import { readFileBytes, storeFile } from "@/lib/files/stored-files";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import type { Context, StaffContext } from "@/lib/platform/context";
import { AppError, found, isAppError } from "@/lib/platform/errors";
import { text } from "@/lib/platform/fields";
import { stamps } from "@/lib/platform/lifecycle";
import { pageOf } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";
import { limitRate } from "@/lib/platform/rate-limit";
import { transact } from "@/lib/platform/transaction";
import { type LeftOut, rangesOf } from "@/lib/statement-files/findings";
import { suggestColumns, unitIn, wording } from "@/lib/statement-files/layout";
import { listsFees } from "@/lib/statement-files/money";
import { readStatement, type StatementTable } from "@/lib/statement-files/read-statement";
import { rowsOfStatement } from "@/lib/statement-files/rows";
import type { ProviderCode } from "@/lib/vocabulary/money";
import type { formatInput } from "./inputs";
import { matchRows, summaryOf } from "./match-rows";

const statements = settlementStatements;
const gatewayName = { fa: paymentGateways.nameFa, en: paymentGateways.nameEn };
const SHOWN = { problems: 20, rows: 20, samples: 4, leftOut: 200, ranges: 100 };

export function gatewaysToReconcile(ctx: StaffContext) {
  requirePermission(ctx, "reconcile");
  return ctx.db
    .select({ code: paymentGateways.code, name: gatewayName })
    .from(paymentGateways)
    .orderBy(paymentGateways.id);
}

export async function confirmedFormat(db: Database, provider: ProviderCode) {
  return (await db.select().from(statementFormats).where(eq(statementFormats.providerCode, provider)))[0]?.formatJson;
}

/** Keeps a file that holds a table, for a day, as a draft of whoever sent it. Nothing is posted. */
export async function uploadStatement(
  ctx: Context,
  input: { gateway: string; fileName: string },
  body: Parameters<typeof readLimited>[0],
): Promise<{ code: string }> {
  requirePermission(ctx, "reconcile");
  const { gatewayId } = found(
    await ctx.db
      .select({ gatewayId: paymentGateways.id })
      .from(paymentGateways)
      .where(eq(paymentGateways.code, input.gateway)),
  );
  await limitRate(ctx, `upload:${ctx.actor.userId}`, { uses: 40, minutes: 60 });
  const bytes = await readLimited(body).catch((error) => {
    throw isAppError(error, "file_too_large") ? new AppError("statement_too_large") : error;
  });
  readStatement(bytes);
  const file = await storeFile(ctx, "statement", { bytes, contentType: "application/octet-stream" });

  const code = newCode("statement");
  const fileName = text(200).safeParse(input.fileName.slice(-200)).data ?? code;
  await transact(ctx, async (tx) => {
    const draft = { code, gatewayId, fileName, fileCode: file.code, uploadedByUserId: tx.actor.userId, ...stamps(tx) };
    await audit(
      tx,
      statements,
      only(
        await tx.db
          .insert(statements)
          .values({ ...draft, status: "draft" })
          .returning(),
      ).id,
      "created",
    );
  });
  return { code };
}

export async function findStatement(ctx: StaffContext, code: string) {
  requirePermission(ctx, "reconcile");
  const { statement, ...gateway } = found(
    await ctx.db
      .select({ statement: statements, gatewayName, provider: paymentGateways.providerCode })
      .from(statements)
      .innerJoin(paymentGateways, eq(paymentGateways.id, statements.gatewayId))
      .where(
        and(
          eq(statements.code, code),
          sql`(${statements.status} <> 'draft' or ${eq(statements.uploadedByUserId, ctx.actor.userId)})`,
        ),
      ),
  );
  return { ...statement, ...gateway };
}

/** A draft's table, with its rows if its provider's format has been confirmed. */
export async function readDraft(ctx: StaffContext, code: string) {
  const statement = await findStatement(ctx, code);
  if (statement.status !== "draft") throw new AppError("state_changed");
  const file = found(await ctx.db.select().from(storedFiles).where(eq(storedFiles.code, statement.fileCode)));
  const table = readStatement(await readFileBytes(ctx, file));
  const format = await confirmedFormat(ctx.db, statement.provider);
  const read = format ? rowsOfStatement(table, format) : { rows: [], problems: [], questions: [], leftOut: [] };
  return { statement, table, format, ...read };
}

/** Changes whenever posting would do anything else than was shown. */
export const versionOf = (summary: ReturnType<typeof summaryOf>) =>
  summary.map(({ count, amountIrr, feeIrr }) => `${count}:${amountIrr}:${feeIrr}`).join();

function samplesOf({ rows, headings: all, headerIndex }: StatementTable, headings: string[]) {
  const first = rows
    .slice(headerIndex + 1, headerIndex + SHOWN.rows)
    .flatMap((cells, row) =>
      cells?.some(Boolean) ? [{ row, cells: headings.map((heading) => wording(cells[all.indexOf(heading)])) }] : [],
    );
  return first.slice(0, SHOWN.samples);
}

function inRanges({ rows, ...entry }: LeftOut) {
  const ranges = rangesOf(rows);
  return { ...entry, ranges: ranges.slice(0, SHOWN.ranges), moreRanges: Math.max(0, ranges.length - SHOWN.ranges) };
}

export type StatementPreview = Awaited<ReturnType<typeof previewStatement>>;

/** What posting a draft would do now. */
export async function previewStatement(ctx: StaffContext, code: string) {
  const { statement, table, format, ...read } = await readDraft(ctx, code);
  const { rows, problems } =
    read.problems.length > 0 ? { ...read, rows: [] } : await matchRows(ctx.db, statement.gatewayId, read.rows);
  const headings = [...new Set(table.headings)].filter(Boolean);
  const suggested = suggestColumns(headings);
  const summary = summaryOf(rows);
  return {
    headings,
    samples: samplesOf(table, headings),
    format,
    suggested: { ...suggested, unit: unitIn(suggested.amount ?? "") },
    problemCount: problems.length,
    problems: problems.slice(0, SHOWN.problems),
    questions: read.questions.slice(0, SHOWN.problems),
    leftOut: read.leftOut.slice(0, SHOWN.leftOut).map(inRanges),
    moreLeftOut: Math.max(0, read.leftOut.length - SHOWN.leftOut),
    keepsBookedFees: format !== undefined && !listsFees(format),
    summary,
    version: versionOf(summary),
    doubtful: rows.filter(({ outcome }) => outcome === "extra" || outcome === "different").slice(0, SHOWN.rows),
  };
}

/** It stands for all of that provider's statements, until someone confirms another. Finance's rulings stay. */
export async function confirmFormat(ctx: StaffContext, { code, format }: z.output<typeof formatInput>): Promise<void> {
  const { provider } = await findStatement(ctx, code);
  await transact(ctx, async (tx) => {
    const saved = await tx.db
      .insert(statementFormats)
      .values({ providerCode: provider, formatJson: format })
      .onConflictDoUpdate({
        target: statementFormats.providerCode,
        set: { formatJson: sql`${statementFormats.formatJson} || excluded.format_json` },
      })
      .returning();
    await audit(tx, statementFormats, only(saved).id, "saved", { provider, ...format });
  });
}

/** Those that were posted, latest first; or just the one named. */
export function listStatements(ctx: StaffContext, page: number, code?: string) {
  requirePermission(ctx, "reconcile");
  const { status, amountIrr, feeIrr, statementId } = settlementRows;
  // Only rows that did not match can have changed since, unless the whole statement was reversed.
  const totals = sql`(
    select count(*) filter (where ${status} in ('extra', 'different')) as open_count,
      coalesce(sum(${amountIrr} - ${feeIrr}) filter (where ${status} = 'accepted'), 0) as accepted_irr
    from ${settlementRows}
    where ${statements.status} = 'posted' and ${statementId} = ${statements.id} and ${status} <> 'matched') totals`;
  const rows = ctx.db
    .select({
      code: statements.code,
      fileName: statements.fileName,
      postedAt: statements.updatedAt,
      status: statements.status,
      gatewayName,
      rowCount: statements.rowCount,
      openCount: sql`totals.open_count`.mapWith(Number),
      netIrr:
        sql`case ${statements.status} when 'posted' then ${statements.matchedIrr} + totals.accepted_irr else 0 end`.mapWith(
          BigInt,
        ),
    })
    .from(statements)
    .crossJoinLateral(totals)
    .innerJoin(paymentGateways, eq(paymentGateways.id, statements.gatewayId))
    .where(and(ne(statements.status, "draft"), code ? eq(statements.code, code) : undefined))
    .orderBy(desc(statements.id));
  return pageOf(rows, page);
}
