import { and, asc, eq, gte, inArray, isNull, lte, min, ne, not, or, sql } from "drizzle-orm";
import type { z } from "zod";
import { fullName, reversals, settlementMatches, settlementRows, settlementStatements, users } from "@/db/schema";
import type { reverseStatementInput } from "@/lib/ledger/inputs";
import { reverseEntries } from "@/lib/ledger/reverse";
import { markSettled } from "@/lib/payments/attempts";
import { recordOrdersUnsettled } from "@/lib/payments/instalment-order";
import type { StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { move } from "@/lib/platform/lifecycle";
import { PAGE_SIZE } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";
import { type Tx, transact } from "@/lib/platform/transaction";
import { markRefundsSettled } from "@/lib/refunds/finish-refund";
import { lockFunds } from "./movements";
import { reportOverdueSettlements } from "./overdue";
import { warningOfOverdraft } from "./read-back";
import { lockSettlements } from "./settle";
import { findStatement } from "./statements";

const { id: rowId, statementId, gatewayId, status, reference, createdAt } = settlementRows;

/** What was dismissed from another statement, as the same money as one of these rows, waits for a decision again. */
async function reopenTwins(tx: Tx, statement: { id: number; gatewayId: number }): Promise<void> {
  const listed = tx.db.select({ reference }).from(settlementRows).where(eq(statementId, statement.id));
  const twins = await tx.db
    .select()
    .from(settlementRows)
    .where(and(eq(gatewayId, statement.gatewayId), eq(status, "dismissed"), inArray(reference, listed)));
  for (const twin of twins) await move(tx, settlementRows, twin, "extra", { reason: null });
}

/** Of a write-off. Another statement's row has already made the loss good, and undoing it would count that money twice. */
const hasTurnedUp = (reversedId: number) => sql`exists (
  select from settlement_rows late
  where late.gateway_id = settlement_rows.gateway_id and late.statement_id <> ${reversedId} and late.status = 'accepted'
    and late.booked_amount_irr = 0 and sign(late.amount_irr) = sign(settlement_rows.booked_amount_irr)
    and late.reference in (settlement_rows.reference, (
      select coalesce(r.gateway_refund_reference, r.external_revert_reference)
      from settlement_matches m join refunds r on r.id = m.refund_id where m.row_id = settlement_rows.id)))`;

/**
 * Undoes a posted statement, every decision on its rows, and the write-offs made since, which may have rested on what it
 * left out. All of that waits for a statement again.
 */
export async function reverseStatement(ctx: StaffContext, input: z.output<typeof reverseStatementInput>) {
  requirePermission(ctx, "reconcile");
  await transact(ctx, async (tx) => {
    await lockFunds(tx);
    await lockSettlements(tx);
    const statement = await findStatement(tx, input.code);
    if (statement.status === "reversed") throw new AppError("already_reversed");
    await move(tx, settlementStatements, statement, "reversed", { coversUntil: null });
    await tx.db.insert(reversals).values({
      statementId: statement.id,
      reason: input.reason,
      reversedByUserId: tx.actor.userId,
      createdAt: tx.now,
    });

    const isUndone = or(
      eq(statementId, statement.id),
      and(
        isNull(statementId),
        eq(gatewayId, statement.gatewayId),
        gte(createdAt, statement.updatedAt),
        not(hasTurnedUp(statement.id)),
      ),
    );
    const undone = await tx.db
      .update(settlementRows)
      .set({ status: "reversed", updatedAt: tx.now })
      .where(and(isUndone, ne(status, "reversed")))
      .returning({ rowId });
    const rowIds = sql`(select unnest(${`{${undone.map((row) => row.rowId)}}`}::bigint[]))`;
    const freed = await tx.db.delete(settlementMatches).where(inArray(settlementMatches.rowId, rowIds)).returning();
    const payments = freed.flatMap(({ paymentTransactionId }) => paymentTransactionId ?? []);
    await markSettled(tx, payments, false);
    await markRefundsSettled(
      tx,
      freed.flatMap(({ refundId }) => refundId ?? []),
      false,
    );
    await recordOrdersUnsettled(tx, payments);
    await reopenTwins(tx, statement);

    await warningOfOverdraft(tx, input, async () => {
      await reverseEntries(tx, sql`source_ref_type = 'settlement_statements' and source_ref_id = ${statement.id}`);
      await reverseEntries(tx, sql`source_ref_type = 'settlement_rows' and source_ref_id in ${rowIds}`);
    });
    await reportOverdueSettlements(tx);
  });
}

/** With the statements that were posted while it stood, and so may have skipped rows as repeats of its own. */
export async function reversalOf(ctx: StaffContext, statement: { id: number; gatewayId: number }) {
  requirePermission(ctx, "reconcile");
  const [reversal] = await ctx.db
    .select({ reason: reversals.reason, at: reversals.createdAt, by: fullName })
    .from(reversals)
    .innerJoin(users, eq(users.id, reversals.reversedByUserId))
    .where(eq(reversals.statementId, statement.id));
  if (!reversal) return null;
  const others = settlementStatements;
  // Its rows were stored when it was posted. Ids go by upload, which can be in another order.
  const postedAt = ctx.db
    .select({ at: min(createdAt) })
    .from(settlementRows)
    .where(eq(statementId, statement.id));
  const later = await ctx.db
    .select({ fileName: others.fileName })
    .from(others)
    .where(
      and(
        eq(others.gatewayId, statement.gatewayId),
        eq(others.status, "posted"),
        gte(others.updatedAt, sql`(${postedAt})`),
        lte(others.updatedAt, reversal.at),
      ),
    )
    .orderBy(asc(others.id))
    .limit(PAGE_SIZE);
  return { ...reversal, toUploadAgain: later.map(({ fileName }) => fileName) };
}
