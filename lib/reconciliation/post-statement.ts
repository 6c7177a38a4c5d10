import { min, subDays } from "date-fns";
import { sql } from "drizzle-orm";
import type { z } from "zod";
import { only } from "@/db/client";
import { asRecords } from "@/db/records";
import { settlementRows, settlementStatements } from "@/db/schema";
import { keepFiles } from "@/lib/files/stored-files";
import { shiftDay, tehranInstant } from "@/lib/iran";
import { sumOf } from "@/lib/money";
import { newCode } from "@/lib/platform/codes";
import type { StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { move } from "@/lib/platform/lifecycle";
import { type Tx, transact } from "@/lib/platform/transaction";
import { PROVIDERS } from "@/lib/providers/inputs";
import { readSettings } from "@/lib/settings/settings";
import type { postInput } from "./inputs";
import { type JudgedRow, matchRows, summaryOf } from "./match-rows";
import { reportOverdueSettlements } from "./overdue";
import { lockSettlements, settle } from "./settle";
import { readDraft, versionOf } from "./statements";

/**
 * A provider settles in order, so whatever came before the latest payment that it lists should be listed too. So should
 * whatever was due by the statement's last day.
 */
function coveredUntil(rows: JudgedRow[], settlementDays: number, now: Date): Date {
  const lastDay = only([...new Set(rows.map(({ day }) => day))].sort().reverse());
  const due = subDays(min([tehranInstant(shiftDay(lastDay, 1)), now]), settlementDays);
  return rows
    .flatMap(({ items }) => items)
    .reduce((latest, { at, refundId }) => (!refundId && at > latest ? at : latest), due);
}

async function storeRows(
  tx: Tx,
  { id, gatewayId }: { id: number; gatewayId: number },
  rows: JudgedRow[],
): Promise<void> {
  const records = rows.map((row) => ({
    code: newCode("settlementRow"),
    number: row.rowNumber,
    fingerprint: row.fingerprint,
    reference: row.reference,
    day: row.day,
    amount: row.amountIrr,
    fee: row.feeIrr,
    booked: row.bookedAmountIrr,
    booked_fee: row.bookedFeeIrr,
    status: row.outcome,
  }));
  const columns = `code text, number int, fingerprint text, reference text, day date, amount bigint, fee bigint, booked bigint,
    booked_fee bigint, status text`;
  const now = tx.now.toISOString();
  await tx.db.execute(sql`
    insert into ${settlementRows} (code, row_number, fingerprint, reference, day, amount_irr, fee_irr, booked_amount_irr,
      booked_fee_irr, status, gateway_id, statement_id, created_at, updated_at)
    select *, ${gatewayId}, ${id}, ${now}, ${now} from ${asRecords(records, columns)}`);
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
    const fresh = rows.filter(({ outcome }) => outcome !== "repeated");
    const matched = rows.filter(({ outcome }) => outcome === "matched");
    await move(tx, settlementStatements, statement, "posted", {
      coversUntil: coveredUntil(rows, days, tx.now),
      rowCount: fresh.length,
      matchedIrr: sumOf(matched, ({ amountIrr, feeIrr }) => amountIrr - feeIrr),
    });
    await keepFiles(tx, "statement", [statement.fileCode]);

    await storeRows(tx, statement, fresh);
    await settle(tx, [settlementStatements, statementId], gatewayId, matched);
    await reportOverdueSettlements(tx);
  });
}
