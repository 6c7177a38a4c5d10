import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { findChromium } from "./chromium";
import { freePortPair, newDataDir, startDemo } from "./demo-process";

/** The browser tests run against `balinyaar demo` itself: a production build, real PostgreSQL and the sandbox. */
export default async function setup() {
  process.env.CHROMIUM_PATH = await findChromium();
  const demo = await startDemo(newDataDir(), await freePortPair());
  process.env.E2E_DEMO = JSON.stringify(demo);

  return async () => {
    await demo.stop();
    const errors = readFileSync(join(demo.dataDir, "app.log"), "utf8")
      .split("\n")
      .filter((line) => /"level":50|⨯|MISSING_MESSAGE:/.test(line));
    rmSync(demo.dataDir, { recursive: true });
    if (errors.length > 0) throw new Error(`The app logged errors:\n${errors.join("\n")}`);
  };
}
