import { sql } from "drizzle-orm";
import type { Database, Pool } from "@/db/client";
import type { Keyring } from "@/db/keyring";
import { asRecords } from "@/db/records";
import { bookingCareInstructions } from "@/db/schema";
import { newCode } from "@/lib/platform/codes";
import type { PlanContent } from "@/lib/vocabulary/care";

const PATIENTS_AT_ONCE = 200;

const TEXTS = {
  allergies: "allergy",
  current_conditions: "condition",
  medications: "medicine_text",
  special_instructions: "instruction",
} as const;

type Row = Record<keyof typeof TEXTS, string | null> &
  Record<"emergency_contact_name" | "emergency_contact_phone" | "written_at", string> &
  Record<"id" | "patient_id" | "booking_request_id", string>;

export const countUnmovedInstructions = (pool: Pool) => pool.$count(bookingCareInstructions, sql`moved_at is null`);

/** Each different text of one patient's bookings, word for word. Where they are not all the same, each names its booking. */
function itemsOf(rows: Row[], keyring: Keyring) {
  const readers: ((row: Row) => PlanContent | null)[] = [
    ...Object.entries(TEXTS).map(([column, kind]) => (row: Row) => {
      const sealed = row[column as keyof typeof TEXTS];
      return sealed === null ? null : { kind, text: keyring.unseal(sealed) };
    }),
    (row) => ({
      kind: "contact",
      name: keyring.unseal(row.emergency_contact_name),
      phone: keyring.unseal(row.emergency_contact_phone),
    }),
  ];
  return readers.flatMap((read) => {
    const latestOfEach = new Map(rows.map((row) => [JSON.stringify(read(row)), row]));
    return rows.flatMap((row) => {
      const content = read(row);
      if (!content || latestOfEach.get(JSON.stringify(content)) !== row) return [];
      return {
        code: newCode("planItem"),
        patient_id: row.patient_id,
        kind: content.kind,
        content: keyring.seal(JSON.stringify(content)),
        phone_hash: content.kind === "contact" ? keyring.keyedHash("phone", content.phone) : null,
        request_id: latestOfEach.size > 1 ? row.booking_request_id : null,
        written_at: row.written_at,
      };
    });
  });
}

async function moveBatch(db: Database, keyring: Keyring): Promise<void> {
  await db.execute(sql`select pg_advisory_xact_lock(hashtext('move-old-instructions'))`);
  const unmoved = sql`booking_care_instructions old join booking_requests asked on asked.id = old.booking_request_id
    where old.moved_at is null`;
  const rows = await db.execute<Row>(sql`
    select old.*, asked.patient_id, old.updated_at::text as written_at from ${unmoved} and asked.patient_id in (
      select distinct asked.patient_id from ${unmoved} order by 1 limit ${PATIENTS_AT_ONCE})
    order by old.updated_at, old.id`);
  const patients = new Set(rows.map((row) => row.patient_id));
  const items = [...patients].flatMap((id) =>
    itemsOf(
      rows.filter((row) => row.patient_id === id),
      keyring,
    ),
  );
  const columns =
    "code text, patient_id bigint, kind text, content text, phone_hash text, request_id bigint, written_at timestamptz";
  await db.execute(sql`
    insert into care_plan_items (code, patient_id, kind, content, phone_hash, unsettled_request_id, confirmed_at, created_at, revision)
    select code, patient_id, kind, content, phone_hash, request_id, written_at, written_at,
      (select coalesce(max(revision), 0) + 1 from care_plan_items earlier where earlier.patient_id = records.patient_id)
    from ${asRecords(items, columns)} order by written_at`);
  await db.execute(sql`
    update booking_care_instructions set moved_at = updated_at where id = any(${`{${rows.map(({ id }) => id)}}`}::bigint[])`);
}

/** Takes what 0.1.0 kept for each booking into its patient's plan. Safe to stop, to repeat, and to run twice at once. */
export async function moveOldInstructions(pool: Pool, keyring: Keyring): Promise<void> {
  while ((await countUnmovedInstructions(pool)) > 0) await pool.transaction((db) => moveBatch(db, keyring));
}
