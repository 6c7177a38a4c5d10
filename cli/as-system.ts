import { admitKeys } from "@/lib/keys/key-check";
import { type SystemContext, systemContext } from "@/lib/platform/context";
import { readEnv, SetupError } from "@/lib/platform/env";
import { isAppError } from "@/lib/platform/errors";
import { requireMigrated } from "@/lib/platform/health";
import { createRuntime } from "@/lib/platform/runtime";
import { findVariables } from "./find-variables";
import { createShutdown } from "./shutdown";
import { t } from "./words";

/** Runs a use case from the command line, once the keys have been checked, and puts its refusal into words. */
export async function asSystem(work: (ctx: SystemContext) => Promise<void>): Promise<void> {
  const shutdown = createShutdown({ signalExitCode: 1 });
  try {
    const env = readEnv(Object.assign(process.env, await findVariables(shutdown)));
    const runtime = createRuntime(env);
    shutdown.track({ stop: runtime.close });
    await requireMigrated(runtime.pool);
    await admitKeys(runtime.pool, runtime.keyring);
    await work(systemContext(runtime));
  } catch (error) {
    throw isAppError(error) ? new SetupError(t(`errors.${error.code}`, error.details as never)) : error;
  } finally {
    await shutdown.stopAll();
  }
}
