import { fileURLToPath } from "node:url";
import { sql } from "drizzle-orm";
import { readMigrationFiles } from "drizzle-orm/migrator";
import { PgDialect } from "drizzle-orm/pg-core";
import type { Pool } from "./client";
import { lifecycles } from "./lifecycles";
import { statusTransitions } from "./schema";
import { sealedColumns } from "./sealed-columns";

const FOLDER = { migrationsFolder: fileURLToPath(new URL("./migrations", import.meta.url)) };

export const knownMigrations = () => readMigrationFiles(FOLDER);

/** The tables as they stood after the first `count` migrations, with nothing in them. */
export const buildSchema = (pool: Pool, count?: number) =>
  new PgDialect().migrate(knownMigrations().slice(0, count), pool._.session as never, FOLDER);

/** The tables and their guards. `migrate` in lib/operations calls this under its lock. */
export async function migrateSchema(pool: Pool): Promise<void> {
  await buildSchema(pool);
  await installLifecycles(pool);
  await installKeyGuards(pool);
}

function installLifecycles(pool: Pool) {
  const rows = Object.entries(lifecycles).flatMap(([tableName, moves]) =>
    Object.entries<readonly string[]>(moves).flatMap(([fromStatus, targets]) =>
      targets.map((toStatus) => ({ tableName, fromStatus, toStatus })),
    ),
  );
  return pool.transaction(async (db) => {
    await db.delete(statusTransitions);
    await db.insert(statusTransitions).values(rows);
    for (const table of Object.keys(lifecycles)) {
      await db.execute(sql`
        create or replace trigger guard_status before insert or update of status on ${sql.identifier(table)}
        for each row execute function guard_status()`);
    }
  });
}

async function installKeyGuards(pool: Pool): Promise<void> {
  const columns = await sealedColumns(pool);
  for (const table of new Set(columns.map((each) => each.table))) {
    const names = columns.filter((each) => each.table === table).map(({ column }) => sql.identifier(column));
    const list = sql.join(names, sql`, `);
    await pool.execute(sql`
      create or replace trigger key_is_not_closed before insert or update of ${list} on ${sql.identifier(table)}
      for each row execute function refuse_closed_keys(${list})`);
  }
}
