import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { findChromium } from "@/scripts/chromium";
import { freePortPair, newDataDir, startDemo } from "./demo-process";

/** The browser tests run against `balinyaar demo` itself: a production build, real PostgreSQL and the sandbox. */
export default async function setup() {
  process.env.CHROMIUM_PATH = await findChromium();
  const [dataDir, untouched, port] = [newDataDir(), newDataDir(), await freePortPair()];
  // A new demo's past takes a minute to make, so the test that needs a demo of its own gets a copy.
  await (await startDemo(dataDir, port)).stop();
  execFileSync("cp", ["-Rp", `${dataDir}/.`, untouched]);
  process.env.E2E_UNTOUCHED_DATA = untouched;
  const demo = await startDemo(dataDir, port);
  process.env.E2E_DEMO = JSON.stringify(demo);

  return async () => {
    await demo.stop();
    const errors = readFileSync(join(demo.dataDir, "app.log"), "utf8")
      .split("\n")
      .filter((line) => /"level":50|⨯|MISSING_MESSAGE:/.test(line));
    for (const folder of [dataDir, untouched]) rmSync(folder, { recursive: true, force: true });
    if (errors.length > 0) throw new Error(`The app logged errors:\n${errors.join("\n")}`);
  };
}
