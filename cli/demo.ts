import { rmSync } from "node:fs";
import { join } from "node:path";
import { connectWithKeys } from "@/db/key-holders";
import { type Keys, keyringFor } from "@/db/keyring";
import { seedDemo } from "@/demo";
import { makeDemoHistory } from "@/demo/make-history";
import { demoEnvironment, keysFileOf, prepareDataDir, readDemoSettings, readyFileOf } from "@/demo/settings";
import { DEMO_ACCOUNTS } from "@/lib/identity/demo-accounts";
import { localMobile } from "@/lib/iran";
import { admitKeys, isMigrated } from "@/lib/keys/key-check";
import { migrate } from "@/lib/operations/migrate";
import { readEnv, SetupError } from "@/lib/platform/env";
import { createRuntime } from "@/lib/platform/runtime";
import { saveJson } from "@/sandbox/state";
import { build, isBuildCurrent } from "./build";
import { launch } from "./children";
import { demoCluster, namedDatabase } from "./database";
import { requireFreePort } from "./ports";
import { startPostgres } from "./postgres";
import { launchServer } from "./server";
import { createShutdown } from "./shutdown";

const progress = (step: number, text: string) => console.log(`[${step}/5] ${text}`);

function welcome(appUrl: string, sandboxUrl: string): string {
  const accounts = Object.entries(DEMO_ACCOUNTS).map(([role, phone]) => `  ${role.padEnd(12)} ${localMobile(phone)}`);
  return [
    `\nBalinyaar is running at ${appUrl}  (English: ${appUrl}/en)`,
    `Sign-in codes, the clock and faults: ${sandboxUrl}\n`,
    "Demo accounts, all invented:",
    ...accounts,
    "\nPress Ctrl+C to stop. Your data is kept.",
  ].join("\n");
}

/** Ahead of the build and the migrations, so that wrong keys cost no time and change nothing. */
async function checkDemoKeys(env: Keys & { DATABASE_URL: string }, keysFile: string): Promise<void> {
  const pool = connectWithKeys(env);
  try {
    if (await isMigrated(pool)) await admitKeys(pool, keyringFor(env));
  } catch (error) {
    throw error instanceof SetupError ? new SetupError(`${error.message} The demo's keys are in ${keysFile}.`) : error;
  } finally {
    await pool.$client.end();
  }
}

async function run(hotReload: boolean, { track }: ReturnType<typeof createShutdown>): Promise<never> {
  const settings = readDemoSettings();
  const inDataDir = (file: string) => join(settings.BALINYAAR_DATA_DIR, file);
  await requireFreePort(settings.PORT);
  await requireFreePort(settings.PORT + 1);
  prepareDataDir(settings);

  progress(1, settings.DATABASE_URL ? "Connecting to DATABASE_URL" : "Starting PostgreSQL");
  const database = track(await (namedDatabase(settings) ?? startPostgres(demoCluster(settings))));
  console.log(`      Using ${database.description}`);
  const withdrawReadiness = async () => rmSync(readyFileOf(settings), { force: true });
  await withdrawReadiness();

  const env = demoEnvironment(settings, database.url);
  await checkDemoKeys(env, keysFileOf(settings));

  const needsBuild = !hotReload && !isBuildCurrent();
  progress(2, needsBuild ? "Building the app (about a minute; skipped when nothing has changed)" : "No build needed");
  if (needsBuild) await build(track, inDataDir("build.log"));

  progress(3, "Migrating and seeding");
  const { APP_URL: appUrl, BALINYAAR_SANDBOX_URL: sandboxUrl } = env;
  Object.assign(process.env, env);
  const runtime = createRuntime(readEnv());
  await migrate(runtime.pool, runtime.clock());
  await admitKeys(runtime.pool, runtime.keyring);
  const seeded = await seedDemo(runtime, sandboxUrl);
  await runtime.close();
  if (seeded === "filled") {
    await makeDemoHistory({
      present: runtime.clock(),
      hasStory: settings.BALINYAAR_DEMO_STORY === "on",
      port: settings.PORT + 1,
      apiKey: env.BALINYAAR_SANDBOX_SECRET,
      stateFile: inDataDir("sandbox.json"),
    });
  }

  progress(4, "Starting the provider sandbox");
  const sandbox = track(launch({ name: "sandbox", script: "sandbox/main.ts", logFile: inDataDir("sandbox.log") }));
  await sandbox.serving(`${sandboxUrl}/clock`);

  progress(5, "Starting the app");
  const address = { PORT: String(settings.PORT), HOSTNAME: "127.0.0.1" };
  const app = track(
    hotReload
      ? launch({ name: "app", script: "scripts/next.mjs", args: ["dev", "--hostname", address.HOSTNAME], env: address })
      : launchServer(address, inDataDir("app.log")),
  );
  await app.serving(`${appUrl}/api/health`);

  saveJson(readyFileOf(settings), { appUrl, sandboxUrl, databaseUrl: database.url, accounts: DEMO_ACCOUNTS });
  track({ stop: withdrawReadiness });
  console.log(welcome(appUrl, sandboxUrl));
  throw await Promise.race([app, sandbox].map((child) => child.exited.then(() => child.failure)));
}

export async function demo(options: { hotReload?: boolean }): Promise<void> {
  const shutdown = createShutdown();
  await run(options.hotReload ?? false, shutdown).finally(shutdown.stopAll);
}
