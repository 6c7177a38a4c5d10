import { SERVER_SCRIPT } from "./build";
import { launch } from "./children";

/** Longer than the server's longest drain and its own patience together. */
const GRACE_MS = 50_000;

/** The production build, which stops gracefully. */
export const launchServer = (env: Record<string, string>, logFile?: string) =>
  launch({
    name: "app",
    script: SERVER_SCRIPT,
    env: { ...env, NEXT_MANUAL_SIG_HANDLE: "1" },
    logFile,
    graceMs: GRACE_MS,
  });
