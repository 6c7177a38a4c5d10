import { existsSync } from "node:fs";
import { connect } from "@/db/client";
import { SetupError } from "@/lib/platform/env";
import { checkBooks } from "@/lib/reconciliation/check-books";
import { clusterFolder, demoCluster, externalDatabase } from "./database";
import { readDemoSettings } from "./demo-settings";
import { runningServer, startPostgres } from "./postgres";

const UNDEFINED_TABLE = "42P01";

async function openDatabase() {
  const settings = readDemoSettings();
  if (settings.DATABASE_URL) return externalDatabase(settings.DATABASE_URL);
  if (!existsSync(clusterFolder(settings)))
    throw new SetupError("There are no books to check: set DATABASE_URL, or run the demo first.");

  const running = await runningServer(demoCluster(settings));
  return running ? externalDatabase(running.url) : startPostgres(demoCluster(settings));
}

export async function checkBooksCommand(): Promise<void> {
  const database = await openDatabase();
  const pool = connect(database.url);
  try {
    const results = await checkBooks(pool).catch((error) => {
      throw error.cause?.code === UNDEFINED_TABLE
        ? new SetupError("This database does not have Balinyaar's tables.")
        : error;
    });
    for (const { check, problems } of results) {
      console.log(`${problems.length === 0 ? "ok    " : "FAILED"}  ${check}`);
      for (const problem of problems) console.log(`          ${problem}`);
    }
    const count = results.flatMap(({ problems }) => problems).length;
    console.log(count === 0 ? "The books are right." : `Discrepancies found: ${count}.`);
    process.exitCode = count === 0 ? 0 : 1;
  } finally {
    await pool.$client.end();
    await database.stop();
  }
}
