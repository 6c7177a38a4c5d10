import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import type { Database } from "@/db/client";
import { migrationsBehind } from "@/db/schema-state";
import { SetupError } from "./env";
import type { Runtime } from "./runtime";

export function databaseAnswers(runtime: Runtime): Promise<boolean> {
  return runtime.pool.execute(sql`select 1`).then(
    () => true,
    () => false,
  );
}

export const unreachableDatabase = (url: string) =>
  new SetupError(`DATABASE_URL does not lead to a database that lets us in (${new URL(url).host}).`);

/** After a power cut the app may well be up before its database. */
export async function waitForDatabase(runtime: Runtime, patienceMs = 30_000): Promise<void> {
  const patience = AbortSignal.timeout(patienceMs);
  if (await databaseAnswers(runtime)) return;
  runtime.log.warn("waiting for the database");
  do {
    if (patience.aborted) throw unreachableDatabase(runtime.env.DATABASE_URL);
    await sleep(250);
  } while (!(await databaseAnswers(runtime)));
}

export async function requireMigrated(db: Database): Promise<void> {
  if ((await migrationsBehind(db)) > 0)
    throw new SetupError("The database is not migrated to this release. Run `balinyaar migrate`.");
}

/** Whether a load balancer should send requests here, or else why not. */
export async function readiness({ pool, stopping }: Runtime) {
  if (stopping.signal.aborted) return "stopping";
  return migrationsBehind(pool).then(
    (behind) => (behind > 0 ? "not_migrated" : "ready"),
    () => "database_unreachable",
  );
}
