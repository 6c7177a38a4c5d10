import { connect } from "@/db/client";
import { migrationsBehind } from "@/db/schema-state";
import { readDemoSettings } from "@/demo/settings";
import { migrate } from "@/lib/operations/migrate";
import { SetupError } from "@/lib/platform/env";
import { reasonOf } from "@/lib/platform/errors";
import { openDatabase } from "./database";

export async function migrateCommand(): Promise<void> {
  const database = await openDatabase(readDemoSettings());
  const pool = connect(database.url);
  try {
    const behind = await migrationsBehind(pool);
    if (behind < 0) throw new SetupError("A later release has migrated this database, so this one leaves it alone.");
    await migrate(pool, new Date()).catch((error: Error) => {
      throw new SetupError(`Migrating failed: ${reasonOf(error)}.`);
    });
    console.log(`The database is up to date. Migrations applied: ${behind}.`);
  } finally {
    await pool.$client.end();
    await database.stop();
  }
}
