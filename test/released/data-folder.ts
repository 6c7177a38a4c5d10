import { cpSync } from "node:fs";
import { join } from "node:path";
import { startPostgres } from "@/cli/postgres";
import { connect } from "@/db/client";
import { demoEnvironment } from "@/demo/settings";
import { newDataDir } from "@/e2e/support/demo-process";
import { loadBackup } from "@/lib/operations/restore";
import { createContext, systemContext } from "@/lib/platform/context";
import { readEnv } from "@/lib/platform/env";
import { createRuntime } from "@/lib/platform/runtime";
import { loadState, saveJson } from "@/sandbox/state";
import { targetOf } from "@/test/restore-target";
import { TEST_KEYS } from "../test-keys";
import { inFlightFolderOf, readJson } from "./fixtures";

export const SECRET = "a-secret-that-only-the-tests-ever-use";

/** A demo's folder that holds only keys: those that the saved releases are sealed with. */
export function folderWithTestKeys() {
  const dataDir = newDataDir();
  const { BALINYAAR_ENCRYPTION_KEYS: encryption, BALINYAAR_INDEX_KEY: index } = TEST_KEYS;
  saveJson(join(dataDir, "keys.json"), { encryption, index, auth: SECRET, sandbox: SECRET, database: SECRET });
  return dataDir;
}

/** The folder that a release's demo left: its version of PostgreSQL, its tables unmigrated, its files and its clock. */
export async function folderLeftBy(release) {
  const [saved, dataDir] = [inFlightFolderOf(release), folderWithTestKeys()];
  const { now, postgresMajor } = readJson(saved, "moment.json");
  const server = await startPostgres({ dataDir: join(dataDir, "postgres"), password: SECRET, major: postgresMajor });
  const pool = connect(server.url);
  try {
    await loadBackup(targetOf({ pool, env: { ...TEST_KEYS, BALINYAAR_FILES_DIR: join(dataDir, "files") } }), saved);
  } finally {
    await pool.$client.end();
    await server.stop();
  }
  cpSync(join(saved, "sandbox.json"), join(dataDir, "sandbox.json"));
  saveJson(join(dataDir, "clock.json"), { offsetMs: Date.parse(now) - Date.now() });
  return dataDir;
}

/** A running demo in the shape of a test world, so that the shared scenes can be played on it. */
export function worldOn({ dataDir, appUrl, sandboxUrl, databaseUrl }) {
  const settings = { BALINYAAR_DATA_DIR: dataDir, PORT: Number(new URL(appUrl).port) };
  const runtime = createRuntime(readEnv({ ...demoEnvironment(settings, databaseUrl), LOG_LEVEL: "silent" }));
  async function advance(minutes) {
    await runtime.idle();
    await fetch(`${sandboxUrl}/clock/advance`, { method: "POST", body: JSON.stringify({ minutes }) });
  }
  return {
    runtime,
    sandboxUrl,
    system: systemContext(runtime),
    get providers() {
      return loadState(join(dataDir, "sandbox.json"));
    },
    visitor: () => createContext(runtime, { kind: "anonymous" }, { ip: "127.0.0.1" }),
    column: async (query) => (await runtime.pool.$client.unsafe(query).values()).map(([value]) => value),
    advance,
    advanceTo: (instant) => advance((instant - runtime.clock()) / 60_000),
  };
}
