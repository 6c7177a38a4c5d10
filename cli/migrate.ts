import { connect } from "@/db/client";
import { keyringFor } from "@/db/keyring";
import { migrationsBehind } from "@/db/schema-state";
import { readDemoSettings } from "@/demo/settings";
import { countUnsealedRequests } from "@/lib/booking/seal-old-requests";
import { migrate } from "@/lib/operations/migrate";
import { migrateWithKeys } from "@/lib/operations/migrate-with-keys";
import { keysSchema, SetupError } from "@/lib/platform/env";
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

    const keys = keysSchema.safeParse(process.env).data;
    if (keys) await migrateWithKeys(pool, keyringFor(keys));
    const unsealed = await countUnsealedRequests(pool);
    if (unsealed > 0)
      console.log(`Requests with a note in the clear: ${unsealed}. The server seals them when it starts.`);
  } finally {
    await pool.$client.end();
    await database.stop();
  }
}
