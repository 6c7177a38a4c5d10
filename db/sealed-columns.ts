import { sql } from "drizzle-orm";
import type { Database } from "./client";

export type SealedColumn = { table: string; column: string };

/** From the catalogue, so that a column is covered from the migration that adds it. */
export function sealedColumns(db: Database): Promise<SealedColumn[]> {
  return db.execute<SealedColumn>(sql`
    select relname as table, attname as column from pg_attribute join pg_class on pg_class.oid = attrelid
    where atttypid = 'sealed_text'::regtype and relkind = 'r' and relpersistence <> 't' and not attisdropped
    order by relname, attnum`);
}

/** For each key that has sealed some of a column, how many values and one of them. Reads the whole table. */
export function keysIn(db: Database, { table, column }: SealedColumn) {
  const value = sql.identifier(column);
  return db.execute<{ keyId: string; count: number; sample: string }>(sql`
    select split_part(${value}, '.', 2) as "keyId", count(*)::int, min(${value}) as sample
    from ${sql.identifier(table)} where ${value} is not null group by 1`);
}
