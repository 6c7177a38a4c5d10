import { sql } from "drizzle-orm";
import { type Database, only } from "./client";
import journal from "./migrations/meta/_journal.json";

export async function appliedMigrations(db: Database): Promise<string[]> {
  const { exists } = only(
    await db.execute<{ exists: boolean }>(
      sql`select to_regclass('drizzle.__drizzle_migrations') is not null as exists`,
    ),
  );
  if (!exists) return [];
  const rows = await db.execute<{ hash: string }>(
    sql`select hash from drizzle.__drizzle_migrations order by created_at`,
  );
  return rows.map(({ hash }) => hash);
}

/** How many of this release's migrations the database lacks. Below zero, a later release has migrated it. */
export const migrationsBehind = async (db: Database) => journal.entries.length - (await appliedMigrations(db)).length;
