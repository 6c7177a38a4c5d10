import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import * as z from "zod";
import { movableClock } from "@/lib/platform/clock";
import { parseVariables } from "@/lib/platform/env";
import { serveSandbox } from "./server";
import { loadState, saveJson } from "./state";

const env = parseVariables(
  z.object({
    APP_URL: z.url(),
    BALINYAAR_SANDBOX_URL: z.url(),
    BALINYAAR_SANDBOX_SECRET: z.string(),
    BALINYAAR_CLOCK_FILE: z.string(),
  }),
  process.env,
);
const clockFile = env.BALINYAAR_CLOCK_FILE;
const stateFile = join(dirname(clockFile), "sandbox.json");
const state = loadState(stateFile);

async function advance(minutes: number): Promise<void> {
  const { offsetMs } = JSON.parse(readFileSync(clockFile, "utf8"));
  saveJson(clockFile, { offsetMs: offsetMs + Math.round(minutes * 60_000) });

  const swept = await fetch(`${env.APP_URL}/api/sandbox/sweep`, {
    method: "POST",
    headers: { Authorization: `Bearer ${env.BALINYAAR_SANDBOX_SECRET}` },
  });
  if (!swept.ok) throw new Error(`The clock moved, but the app's timers answered ${swept.status}`);
}

await serveSandbox(
  { state, now: movableClock(clockFile), advance, apiKey: env.BALINYAAR_SANDBOX_SECRET, appUrl: env.APP_URL },
  Number(new URL(env.BALINYAAR_SANDBOX_URL).port),
  () => saveJson(stateFile, state),
);
