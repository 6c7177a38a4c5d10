import { join } from "node:path";
import { SetupError } from "@/lib/platform/env";
import { type DemoSettings, demoKeys } from "./demo-settings";
import { answers } from "./postgres";

export const clusterFolder = (settings: DemoSettings) => join(settings.BALINYAAR_DATA_DIR, "postgres");

export const demoCluster = (settings: DemoSettings) => ({
  dataDir: clusterFolder(settings),
  password: demoKeys(settings).database,
});

/** A database that someone else runs, in the shape of one that we would have to stop. */
export async function externalDatabase(url: string) {
  if (!(await answers(url)))
    throw new SetupError(`DATABASE_URL does not lead to a database that lets us in (${new URL(url).host}).`);
  return { url, stop: async () => {} };
}
