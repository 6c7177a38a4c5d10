// Saves a new demo's invented people under the tests' keys, as this version's case in the upgrade test.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connect } from "@/db/client";
import { balinyaar, freePortPair, newDataDir, startDemo } from "@/e2e/support/demo-process";
import { saveJson } from "@/sandbox/state";
import { contentFileOf, contentOf, RELEASES } from "./releases";
import { TEST_KEYS } from "./test-keys";

const { version } = JSON.parse(readFileSync("package.json", "utf8"));
const dataDir = newDataDir();
const secret = "a-secret-that-only-the-tests-ever-use";
const { BALINYAAR_ENCRYPTION_KEYS: encryption, BALINYAAR_INDEX_KEY: index } = TEST_KEYS;
saveJson(join(dataDir, "keys.json"), { encryption, index, auth: secret, sandbox: secret, database: secret });

const demo = await startDemo(dataDir, await freePortPair());
const pool = connect(demo.databaseUrl);
try {
  // Once this answers, the timers have nothing left to change.
  await fetch(`${demo.sandboxUrl}/clock/advance`, { method: "POST", body: '{"minutes":1}' });
  const { code, stdout, stderr } = await balinyaar(["backup", join(RELEASES, version)], { BALINYAAR_DATA_DIR: dataDir })
    .ended;
  console.log(stdout + stderr);
  process.exitCode = code;
  if (code === 0)
    writeFileSync(contentFileOf(version), `${JSON.stringify(await contentOf({ pool, env: TEST_KEYS }), null, 2)}\n`);
} finally {
  await pool.$client.end();
  await demo.stop();
  rmSync(dataDir, { recursive: true });
}
