import { existsSync } from "node:fs";
import { join } from "node:path";
import { type DemoSettings, demoKeys } from "@/demo/settings";
import { SetupError } from "@/lib/platform/env";
import { unreachableDatabase } from "@/lib/platform/health";
import { answers, runningServer, startPostgres } from "./postgres";

const clusterFolder = (settings: DemoSettings) => join(settings.BALINYAAR_DATA_DIR, "postgres");

export const demoCluster = (settings: DemoSettings) => ({
  dataDir: clusterFolder(settings),
  password: demoKeys(settings).database,
});

/** A database that someone else runs, in the shape of one that we would have to stop. */
export async function externalDatabase(url: string) {
  if (!(await answers(url))) throw unreachableDatabase(url);
  return { url, description: "the PostgreSQL at DATABASE_URL", stop: async () => {} };
}

/** `DATABASE_URL`, or else the demo's database whether it is running or not. */
export async function openDatabase(settings: DemoSettings) {
  if (settings.DATABASE_URL) return externalDatabase(settings.DATABASE_URL);
  if (!existsSync(clusterFolder(settings)))
    throw new SetupError("There is no database to open: set DATABASE_URL, or run the demo first.");

  const running = await runningServer(demoCluster(settings));
  return running ? externalDatabase(running.url) : startPostgres(demoCluster(settings));
}
