import { desc, eq, sql } from "drizzle-orm";
import type { z } from "zod";
import { only } from "@/db/client";
import { manualEntries } from "@/db/schema";
import { dating, typedDay } from "@/lib/ledger/dates";
import type { approvalInput, manualEntryInput } from "@/lib/ledger/inputs";
import { post } from "@/lib/ledger/post";
import { manualEntry } from "@/lib/ledger/postings";
import { audit } from "@/lib/platform/audit";
import { type Backlog, backlogAmong } from "@/lib/platform/backlog";
import { newCode } from "@/lib/platform/codes";
import type { StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { move, stamps } from "@/lib/platform/lifecycle";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";
import { limitRate } from "@/lib/platform/rate-limit";
import { transactOnce } from "@/lib/platform/submissions";
import { type Tx, transact } from "@/lib/platform/transaction";
import { TRANSFER_PROVIDER } from "@/lib/providers/jibit-transfers";
import { drawableIrr } from "./funds";
import { lockFunds } from "./movements";
import { requireReadBack } from "./read-back";

const isWaiting = eq(manualEntries.status, "proposed");

/** Posts nothing until somebody else approves it. */
export async function proposeManualEntry(ctx: StaffContext, input: z.output<typeof manualEntryInput>) {
  requirePermission(ctx, "reconcile");
  await limitRate(ctx, `manual-entry:${ctx.actor.userId}`, { uses: 60, minutes: 60 });
  return transactOnce(ctx, input, async (tx) => {
    const { debit, credit, amountIrr, reason } = input;
    const day = typedDay(input.day, tx.now);
    const { id, code } = only(
      await tx.db
        .insert(manualEntries)
        .values({
          ...{ debit, credit, amountIrr, reason, day: (await dating(tx))(day) },
          code: newCode("manualEntry"),
          status: "proposed",
          proposedByUserId: tx.actor.userId,
          ...stamps(tx),
        })
        .returning(),
    );
    await audit(tx, manualEntries, id, "created", { debit, credit, amountIrr: String(amountIrr) });
    return { code };
  });
}

const entryNamed = async (tx: Tx, code: string) =>
  found(await tx.db.select().from(manualEntries).where(eq(manualEntries.code, code)));

export async function approveManualEntry(ctx: StaffContext, { code, ...shown }: z.output<typeof approvalInput>) {
  requirePermission(ctx, "reconcile");
  await transact(ctx, async (tx) => {
    await lockFunds(tx);
    const entry = await entryNamed(tx, code);
    if (entry.proposedByUserId === tx.actor.userId) throw new AppError("needs_a_second_person");
    await move(tx, manualEntries, entry, "approved", { decidedByUserId: tx.actor.userId });
    const isDrawing = entry.debit === "platform_drawings" && ["bank", "payout_wallet"].includes(entry.credit);
    const mostIrr = isDrawing ? await drawableIrr(tx) : entry.amountIrr;
    if (entry.amountIrr > mostIrr) throw new AppError("movement_too_large", { toman: Number(mostIrr) / 10 });
    const posting = { ...manualEntry(entry, TRANSFER_PROVIDER), day: (await dating(tx))(entry.day) };
    await requireReadBack(tx, { ...posting, amountIrr: entry.amountIrr }, shown);
    await post(tx, posting);
  });
}

/** By its author too. */
export async function rejectManualEntry(ctx: StaffContext, { code }: { code: string }): Promise<void> {
  requirePermission(ctx, "reconcile");
  await transact(ctx, async (tx) =>
    move(tx, manualEntries, await entryNamed(tx, code), "rejected", { decidedByUserId: tx.actor.userId }),
  );
}

export async function manualEntryBacklog(ctx: StaffContext, upTo?: number): Promise<Backlog> {
  requirePermission(ctx, "read_ledger");
  const waiting = ctx.db.select({ since: manualEntries.createdAt }).from(manualEntries).where(isWaiting);
  return backlogAmong(ctx, waiting, upTo);
}

const nameOf = (column: string) =>
  sql<
    string | null
  >`(select concat_ws(' ', first_name, last_name) from users where id = manual_entries.${sql.raw(column)})`;

/** Those that wait first, and then the latest. */
export async function listManualEntries(ctx: StaffContext, page: number) {
  requirePermission(ctx, "read_ledger");
  const rows = ctx.db
    .select({
      entry: manualEntries,
      proposedBy: nameOf("proposed_by_user_id"),
      decidedBy: nameOf("decided_by_user_id"),
    })
    .from(manualEntries)
    .orderBy(desc(isWaiting), desc(manualEntries.id));
  return mapPage(await pageOf(rows, page), ({ entry, ...people }) => ({
    ...entry,
    ...people,
    isMine: entry.proposedByUserId === ctx.actor.userId,
  }));
}
