import type { Inngest } from "inngest";
import type { Runtime } from "@/lib/platform/runtime";

type Started = { runtime: Runtime; inngest: Inngest | null };

// On globalThis, because Next loads a module once per kind of route, and again on every hot reload.
const shared = globalThis as { balinyaar?: Started };

export function share(started: Started): void {
  shared.balinyaar = started;
}

function started(): Started {
  if (!shared.balinyaar) throw new Error("The server has not started; see instrumentation.ts");
  return shared.balinyaar;
}

export const getRuntime = () => started().runtime;
export const getInngest = () => started().inngest;

/** Undefined in live mode, where nothing of the sandbox exists. */
export const sandboxUrl = () => getRuntime().env.BALINYAAR_SANDBOX_URL;
