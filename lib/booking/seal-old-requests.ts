import { isNotNull, or, sql } from "drizzle-orm";
import type { Pool } from "@/db/client";
import type { Keyring } from "@/db/keyring";
import { asRecords } from "@/db/records";
import { bookingRequests } from "@/db/schema";

const BATCH = 500;

const { id, unsealedCustomerNotes: notes, unsealedRejectionReason: reason } = bookingRequests;
const isInTheClear = or(isNotNull(notes), isNotNull(reason));

export const countUnsealedRequests = (pool: Pool) => pool.$count(bookingRequests, isInTheClear);

/** Seals what 0.1.0 stored in the clear. Safe to stop, to repeat, and to run from two servers at once. */
export async function sealOldRequests(pool: Pool, keyring: Keyring): Promise<void> {
  const sealed = (text: string | null) => (text === null ? null : keyring.seal(text));
  const sealBatch = () =>
    pool.transaction(async (db) => {
      const rows = await db
        .select({ id, notes, reason })
        .from(bookingRequests)
        .where(isInTheClear)
        .orderBy(id)
        .limit(BATCH)
        .for("no key update");
      const records = rows.map((row) => ({ id: row.id, notes: sealed(row.notes), reason: sealed(row.reason) }));
      await db.execute(sql`
        update booking_requests set unsealed_customer_notes = null, unsealed_rejection_reason = null,
          customer_notes = coalesce(customer_notes, records.notes),
          nurse_rejection_reason = coalesce(nurse_rejection_reason, records.reason)
        from ${asRecords(records, "id bigint, notes text, reason text")} where booking_requests.id = records.id`);
    });
  while ((await countUnsealedRequests(pool)) > 0) await sealBatch();
}
