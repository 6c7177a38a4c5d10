import { existsSync } from "node:fs";
import type { Pool } from "@/db/client";
import { connect } from "@/db/client";
import { SetupError } from "@/lib/platform/env";
import { clusterFolder, demoCluster, externalDatabase } from "./database";
import { readDemoSettings } from "./demo-settings";
import { runningServer, startPostgres } from "./postgres";

const UNDEFINED_TABLE = "42P01";

async function openDatabase() {
  const settings = readDemoSettings();
  if (settings.DATABASE_URL) return externalDatabase(settings.DATABASE_URL);
  if (!existsSync(clusterFolder(settings)))
    throw new SetupError("There are no books to read: set DATABASE_URL, or run the demo first.");

  const running = await runningServer(demoCluster(settings));
  return running ? externalDatabase(running.url) : startPostgres(demoCluster(settings));
}

/** Opens `DATABASE_URL`, or else the demo's database whether it is running or not. No keys are needed. */
export async function withBooks<Result>(read: (pool: Pool) => Promise<Result>): Promise<Result> {
  const database = await openDatabase();
  const pool = connect(database.url);
  try {
    return await read(pool).catch((error) => {
      throw error.cause?.code === UNDEFINED_TABLE
        ? new SetupError("This database does not have Balinyaar's tables.")
        : error;
    });
  } finally {
    await pool.$client.end();
    await database.stop();
  }
}
