import { isNull, sql } from "drizzle-orm";
import type { Pool } from "@/db/client";
import type { Keyring } from "@/db/keyring";
import { asRecords } from "@/db/records";
import { bookingCareInstructions } from "@/db/schema";

const BATCH = 500;

const { id, emergencyContactPhone, emergencyContactHash } = bookingCareInstructions;
const isUnhashed = isNull(emergencyContactHash);

export const countUnhashedContacts = (pool: Pool) => pool.$count(bookingCareInstructions, isUnhashed);

/** Lets support find by the emergency contacts that 0.1.0 stored. Safe to stop, to repeat, and to run twice at once. */
export async function hashOldContacts(pool: Pool, keyring: Keyring): Promise<void> {
  for (;;) {
    const rows = await pool
      .select({ id, sealed: sql<string>`${emergencyContactPhone}` })
      .from(bookingCareInstructions)
      .where(isUnhashed)
      .limit(BATCH);
    if (rows.length === 0) return;
    const records = rows.map((row) => ({ id: row.id, hash: keyring.keyedHash("phone", keyring.unseal(row.sealed)) }));
    await pool.execute(sql`
      update booking_care_instructions set emergency_contact_hash = records.hash
      from ${asRecords(records, "id bigint, hash text")}
      where booking_care_instructions.id = records.id and emergency_contact_hash is null`);
  }
}
