import { existsSync, readFileSync } from "node:fs";
import { type DemoSettings, demoEnvironment, keysFileOf, readDemoSettings, readyFileOf } from "@/demo/settings";
import { readDataEnv, SetupError } from "@/lib/platform/env";
import { externalDatabase, openDatabase } from "./database";
import type { createShutdown } from "./shutdown";

/** A running demo's providers are at the port that it was started on, whatever this shell's `PORT` is. */
function asStarted(settings: DemoSettings): DemoSettings {
  if (!existsSync(readyFileOf(settings))) return settings;
  const { appUrl } = JSON.parse(readFileSync(readyFileOf(settings), "utf8"));
  return { ...settings, PORT: Number(new URL(appUrl).port) || settings.PORT };
}

/** The variables of the operator's installation, or of the demo when no key is set. */
export async function findVariables(
  { track }: ReturnType<typeof createShutdown>,
  { mustAnswer = true } = {},
): Promise<Record<string, string | undefined>> {
  const { BALINYAAR_ENCRYPTION_KEYS, BALINYAAR_INDEX_KEY } = process.env;
  if (BALINYAAR_ENCRYPTION_KEYS || BALINYAAR_INDEX_KEY) {
    if (mustAnswer) await externalDatabase(readDataEnv());
    return process.env;
  }
  const settings = asStarted(readDemoSettings());
  if (settings.DATABASE_URL && !existsSync(keysFileOf(settings)))
    throw new SetupError("BALINYAAR_ENCRYPTION_KEYS is not set.");
  return { ...process.env, ...demoEnvironment(settings, track(await openDatabase(settings)).url) };
}
