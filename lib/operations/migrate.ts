import { exclusively, type Pool } from "@/db/client";
import { migrateSchema } from "@/db/migrate";
import { seedReferenceData } from "@/db/seed/reference";
import { seedSettings } from "@/lib/settings/settings";

/** Brings a database, empty or old, up to this release. Safe to repeat, and to run from two machines at once. */
export async function migrate(pool: Pool, now: Date): Promise<void> {
  await exclusively(pool, "migrate", async () => {
    await migrateSchema(pool);
    await pool.transaction(async (db) => {
      await seedReferenceData(db, now);
      await seedSettings(db, now);
    });
  });
}
