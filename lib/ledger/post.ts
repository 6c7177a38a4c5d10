import { randomUUID } from "node:crypto";
import { getTableName, type Table } from "drizzle-orm";
import { type LedgerEvent, ledgerEntries } from "@/db/schema";
import type { Tx } from "@/lib/platform/transaction";

type Entry = typeof ledgerEntries.$inferInsert;

export type Account = Pick<Entry, "accountType" | "nurseId" | "partnerCenterId" | "custody" | "providerCode">;

/** Positive debits the account and negative credits it. */
export type Leg = [account: Account, amountIrr: bigint];

export type Posting = {
  event: LedgerEvent;
  source: [table: Table, id: number];
  bookingId?: number | null;
  legs: Leg[];
};

/** Writes one balanced group. The database refuses one that does not balance, or that its source has posted before. */
export async function post(tx: Tx, { event, source, bookingId, legs }: Posting): Promise<void> {
  const transactionGroupId = randomUUID();
  const entries = legs
    .filter(([, amount]) => amount !== 0n)
    .map(
      ([account, amount], index): Entry => ({
        ...account,
        transactionGroupId,
        lineNo: index + 1,
        eventType: event,
        direction: amount > 0n ? "debit" : "credit",
        amountIrr: amount > 0n ? amount : -amount,
        bookingId,
        sourceRefType: getTableName(source[0]),
        sourceRefId: source[1],
        createdAt: tx.now,
      }),
    );
  if (entries.length > 0) await tx.db.insert(ledgerEntries).values(entries);
}
