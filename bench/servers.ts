import { once } from "node:events";
import { cpSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { build, isBuildCurrent, launchBuild, SERVER_SCRIPT } from "@/cli/build";
import { launch, ROOT } from "@/cli/children";
import { freePort } from "@/cli/ports";
import { type Lab, PRESENT, type Site } from "./lab";

const BASELINE = "bench/baseline";
const BASELINE_SERVER = `${BASELINE}/.next/standalone/${BASELINE}`;

export async function buildBoth(lab: Lab): Promise<void> {
  if (!isBuildCurrent()) await build(lab.track, lab.inDataDir("build.log"));
  const baseline = lab.track(launchBuild(lab.inDataDir("build.log"), BASELINE));
  if ((await baseline.exited) !== 0) throw baseline.failure;
  cpSync(join(ROOT, BASELINE, ".next/static"), join(ROOT, BASELINE_SERVER, ".next/static"), { recursive: true });
}

async function serve(lab: Lab, script: string, variables: Record<string, string>, readyPath: string) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  // A server that closes an idle connection just as it is used again would end the run.
  const listening = { PORT: String(port), HOSTNAME: "127.0.0.1", KEEP_ALIVE_TIMEOUT: "600000" };
  const env = { ...variables, ...listening, APP_URL: url };
  const child = lab.track(launch({ name: "app", script, env, logFile: lab.inDataDir("app.log") }));
  await child.serving(url + readyPath);
  return { ...child, url };
}

export const serveBaseline = (lab: Lab) => serve(lab, `${BASELINE_SERVER}/server.js`, {}, "/");

/** Its timers' events go to a stand-in for Inngest that runs nothing, so that no sweep falls into a measurement. */
export async function serveApp(lab: Lab, site: Site) {
  const events = createServer((request, response) =>
    request.resume().on("end", () => response.end('{"ids":[],"status":200}')),
  );
  const port = await freePort();
  await once(events.listen(port, "127.0.0.1").unref(), "listening");
  const inngest = {
    INNGEST_BASE_URL: `http://127.0.0.1:${port}`,
    INNGEST_EVENT_KEY: "bench",
    INNGEST_SIGNING_KEY: "ab".repeat(32),
  };
  // Or the server would stand in for it.
  await site.sql`insert into heartbeats values ('inngest', '2100-01-01') on conflict do nothing`;
  return serveSweeping(lab, { ...site, env: { ...site.env, ...inngest } });
}

export function serveSweeping(lab: Lab, site: Site) {
  lab.setClock(PRESENT);
  return serve(lab, SERVER_SCRIPT, site.env, "/api/health");
}

export async function fetchOk(url: string, request?: RequestInit): Promise<string> {
  const response = await fetch(url, request);
  if (response.status >= 400) throw new Error(`${url} answered ${response.status}`);
  return response.text();
}
