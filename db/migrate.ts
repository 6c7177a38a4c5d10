import { fileURLToPath } from "node:url";
import { sql } from "drizzle-orm";
import { migrate as applyMigrations } from "drizzle-orm/postgres-js/migrator";
import { exclusively, type Pool } from "./client";
import { lifecycles } from "./lifecycles";
import { statusTransitions } from "./schema";
import { seedReferenceData } from "./seed/reference";

/** Brings a database, empty or old, up to this release. Safe to repeat, and to run from two machines at once. */
export async function migrate(pool: Pool, now: Date): Promise<void> {
  await exclusively(pool, "migrate", async () => {
    await applyMigrations(pool, { migrationsFolder: fileURLToPath(new URL("./migrations", import.meta.url)) });
    await installLifecycles(pool);
    await pool.transaction((db) => seedReferenceData(db, now));
  });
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
