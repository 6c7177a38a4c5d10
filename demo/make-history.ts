import { readEnv } from "@/lib/platform/env";
import { createLogger } from "@/lib/platform/log";
import { createRuntime } from "@/lib/platform/runtime";
import { setFault } from "@/sandbox/faults";
import { serveSandbox } from "@/sandbox/server";
import { loadState, saveJson } from "@/sandbox/state";
import { inventHistory } from "./history";

type Options = { present: Date; port: number; apiKey: string; stateFile: string; hasStory: boolean };

/** Stands in for the sandbox, on its port and with a clock that can go back, and leaves it the providers' side of the past. */
export async function makeDemoHistory({ present, port, apiKey, stateFile, hasStory }: Options): Promise<void> {
  const clock = { now: present };
  const now = () => clock.now;
  const state = loadState();
  const sandbox = await serveSandbox({ state, now, advance: async () => {}, apiKey, appUrl: "" }, port, () =>
    saveJson(stateFile, state),
  );
  const runtime = createRuntime(readEnv(), { clock: now, log: createLogger("error") });
  try {
    const bounceNext = () => setFault(state, { target: "jibit.bank", mode: "refuse", times: 1 });
    await inventHistory(runtime, clock, { url: sandbox.url, bounceNext }, { hasStory });
  } finally {
    await runtime.close();
    sandbox.close();
  }
}
