import { diagnose, type Finding } from "@/lib/operations/diagnose";
import { systemContext } from "@/lib/platform/context";
import { readEnv, SetupError } from "@/lib/platform/env";
import { createRuntime } from "@/lib/platform/runtime";
import { findVariables } from "./find-variables";
import { createShutdown } from "./shutdown";

const LOOPBACK = /^http:\/\/(127\.0\.0\.1|localhost)(:|$)/;

async function examine(shutdown: ReturnType<typeof createShutdown>): Promise<Finding[]> {
  const env = readEnv(await findVariables(shutdown, { mustAnswer: false }));
  const runtime = createRuntime(env);
  shutdown.track({ stop: runtime.close });
  const isOk = env.APP_URL.startsWith("https:") || LOOPBACK.test(env.APP_URL);
  const text = isOk
    ? `${env.APP_URL} in ${env.BALINYAAR_MODE} mode.`
    : "APP_URL must be https, or sessions travel in the clear.";
  return [{ check: "settings", isOk, text }, ...(await diagnose(systemContext(runtime)))];
}

export async function doctorCommand(): Promise<void> {
  const shutdown = createShutdown({ signalExitCode: 1 });
  const findings: Finding[] = await examine(shutdown)
    .catch((error) =>
      error instanceof SetupError ? [{ check: "settings", isOk: false, text: error.message }] : Promise.reject(error),
    )
    .finally(shutdown.stopAll);
  for (const { check, isOk, isWarning, text } of findings)
    console.log(`${isWarning ? "warn  " : isOk ? "ok    " : "FAILED"}  ${check.padEnd(9)} ${text}`);
  process.exitCode = findings.every(({ isOk }) => isOk) ? 0 : 1;
}
