import { max, subDays } from "date-fns";
import type { z } from "zod";
import { settlementRows, settlementStatements } from "@/db/schema";
import { newCode } from "@/lib/platform/codes";
import type { StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { keepFiles } from "@/lib/platform/files";
import { move, stamps } from "@/lib/platform/lifecycle";
import { readSettings } from "@/lib/platform/settings";
import { transact } from "@/lib/platform/transaction";
import { PROVIDERS } from "@/lib/providers/inputs";
import type { postInput } from "./inputs";
import { type JudgedRow, matchRows, summaryOf } from "./match-rows";
import { reportOverdueSettlements } from "./overdue";
import { chunksOf, lockSettlements, settle } from "./settle";
import { readDraft, versionOf } from "./statements";

/** A provider settles in order, so whatever came before the latest payment that it lists should have been listed too. */
function latestPaymentIn(rows: JudgedRow[], notBefore: Date): Date {
  const payments = rows.flatMap(({ items }) => items.filter((item) => !item.refundId));
  return payments.reduce((latest, { at }) => max([latest, at]), notBefore);
}

/** Matches the draft once more, and goes ahead only if that comes to what finance saw. */
export async function postStatement(
  ctx: StaffContext,
  { code, shownVersion }: z.output<typeof postInput>,
): Promise<void> {
  const { statement, format, ...read } = await readDraft(ctx, code);
  if (!format || read.problems.length > 0) throw new AppError("statement_has_problems");
  const { id: statementId, gatewayId } = statement;

  await transact(ctx, async (tx) => {
    await lockSettlements(tx);
    const { rows, problems } = await matchRows(tx.db, gatewayId, read.rows);
    if (problems.length > 0) throw new AppError("statement_has_problems");
    if (versionOf(summaryOf(rows)) !== shownVersion) throw new AppError("statement_changed");

    const settings = await readSettings(tx);
    const days =
      PROVIDERS[statement.provider].type === "bnpl" ? settings.bnpl_settlement_days : settings.card_settlement_days;
    await move(tx, settlementStatements, statement, "posted", {
      coversUntil: latestPaymentIn(rows, subDays(tx.now, days)),
    });
    await keepFiles(tx, "statement", [statement.fileCode]);

    const fresh = rows.flatMap(({ outcome, ...row }) => (outcome === "repeated" ? [] : [{ ...row, status: outcome }]));
    const ids = new Map<string, number>();
    for (const chunk of chunksOf(fresh)) {
      const saved = await tx.db
        .insert(settlementRows)
        .values(chunk.map((row) => ({ ...row, code: newCode("settlementRow"), gatewayId, statementId, ...stamps(tx) })))
        .returning({ id: settlementRows.id, fingerprint: settlementRows.fingerprint });
      for (const { id, fingerprint } of saved) ids.set(fingerprint, id);
    }
    const matched = fresh.flatMap((row) =>
      row.status === "matched" ? [{ ...row, id: ids.get(row.fingerprint) ?? 0 }] : [],
    );
    await settle(tx, [settlementStatements, statementId], gatewayId, matched);
    await reportOverdueSettlements(tx);
  });
}
