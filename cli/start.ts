import { parseVariables, portSchema, readEnv } from "@/lib/platform/env";
import { build, isBuildCurrent } from "./build";
import { requireFreePort } from "./ports";
import { launchServer } from "./server";
import { createShutdown } from "./shutdown";

export async function buildCommand(): Promise<void> {
  const shutdown = createShutdown({ signalExitCode: 1 });
  if (!isBuildCurrent()) await build(shutdown.track).finally(shutdown.stopAll);
  console.log("The build is up to date.");
}

export async function startCommand({ host }: { host: string }): Promise<void> {
  const { PORT } = parseVariables(portSchema, process.env);
  // The server reads them again; this only spares a build that would end in a refusal.
  readEnv();
  await requireFreePort(PORT, host);
  const { track } = createShutdown();
  if (!isBuildCurrent()) await build(track);
  const server = track(launchServer({ PORT: String(PORT), HOSTNAME: host }));
  process.exit((await server.exited) ?? 1);
}
