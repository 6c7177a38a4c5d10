import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { only, type Pool } from "@/db/client";
import type { Keyring } from "@/db/keyring";
import { asRecords } from "@/db/records";
import { keysIn, type SealedColumn } from "@/db/sealed-columns";

export type Progress = { place: string; done: number; total: number };
export type Rotation = { pool: Pool; keyring: Keyring; report: (progress: Progress) => void };
/** What could not be re-encrypted, and the key that it still needs. */
export type Leftover = { keyId: string; what: string };

/** A batch is a few of the table's pages, which needs no index and bounds the work however few rows match. */
const PAGES_PER_BATCH = 8;
const PAUSE_MS = 200;

/** Passes over rows that the app has locked, so it never waits while holding a lock and cannot deadlock. */
function resealBatch({ pool, keyring }: Rotation, target: SealedColumn, page: number) {
  const [table, column] = [sql.identifier(target.table), sql.identifier(target.column)];
  const [from, to] = [page, page + PAGES_PER_BATCH].map((number) => sql`${`(${number},0)`}::text::tid`);
  const inBatch = sql`${table}.ctid >= ${from} and ${table}.ctid < ${to}`;

  return pool.transaction(async (db) => {
    const stale = await db.execute<{ place: string; sealed: string }>(sql`
      select ctid::text as place, ${column} as sealed from ${table}
      where ${inBatch} and split_part(${column}, '.', 2) <> ${keyring.newestId} for no key update skip locked`);
    const fresh = stale
      .filter(({ sealed }) => keyring.opens(sealed))
      .map(({ place, sealed }) => ({ place, sealed: keyring.seal(keyring.unseal(sealed)) }));
    if (fresh.length > 0) {
      await db.execute(sql`set local balinyaar.resealing = on`);
      await db.execute(sql`
        update ${table} set ${column} = records.sealed from ${asRecords(fresh, "place tid, sealed text")}
        where ${inBatch} and ${table}.ctid = records.place`);
    }
    return { resealed: fresh.length, damaged: stale.length - fresh.length };
  });
}

async function pagesOf(pool: Pool, table: string): Promise<number> {
  const size = sql`pg_relation_size(quote_ident(${table})) / current_setting('block_size')::int`;
  return only(await pool.execute<{ pages: number }>(sql`select (${size})::int as pages`)).pages;
}

/** Goes over the table again for rows that were locked or had moved, until only what cannot be opened is left. */
export async function resealColumn(rotation: Rotation, target: SealedColumn): Promise<Leftover[]> {
  const { pool, keyring, report } = rotation;
  const place = `${target.table}.${target.column}`;

  for (let done = 0, damaged = 0, pass = 1; ; pass++) {
    const stale = (await keysIn(pool, target)).filter(({ keyId }) => keyId !== keyring.newestId);
    const left = stale.reduce((sum, { count }) => sum + count, 0);
    if (left <= damaged)
      return stale.map(({ keyId, count }) => ({
        keyId,
        what: `${place}: key "${keyId}" does not open ${count} of its values`,
      }));
    if (pass > 1) await sleep(PAUSE_MS);

    const total = done + left;
    const pages = await pagesOf(pool, target.table);
    damaged = 0;
    for (let page = 0; page < pages; page += PAGES_PER_BATCH) {
      const batch = await resealBatch(rotation, target, page);
      done += batch.resealed;
      damaged += batch.damaged;
      report({ place, done, total });
      if (done === total) break;
    }
  }
}
