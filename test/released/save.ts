// Saves what this commit stores and answers, as a release that every later one is tested against.

import { cpSync, existsSync, mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { majorOf } from "@/cli/find-postgres";
import { balinyaar, freePortPair, startDemo } from "@/e2e/support/demo-process";
import { saveJson } from "@/sandbox/state";
import { TEST_KEYS } from "../test-keys";
import { recordCalls } from "./calls";
import { folderLeftBy, folderWithTestKeys, worldOn } from "./data-folder";
import { contentOf, INTERFACES, inFlightFolderOf, readJson } from "./fixtures";
import { leaveWorkInFlight } from "./in-flight";
import { offeredNames } from "./names";
import { DEMO_VARIABLES, playerFor } from "./replay";
import { stepsToRecord } from "./steps";

const release = process.argv[2] ?? readJson("package.json").version;
const [backup, recordings] = [inFlightFolderOf(release), join(INTERFACES, release)];
if (existsSync(recordings)) throw new Error(`${release} is saved already, and a saved release never changes.`);
Object.assign(process.env, TEST_KEYS);

async function withDemo(dataDir, work) {
  const demo = await startDemo(dataDir, await freePortPair(), { variables: DEMO_VARIABLES });
  const world = worldOn(demo);
  try {
    return await work(demo, world);
  } finally {
    await world.runtime.close();
    await demo.stop();
    rmSync(dataDir, { recursive: true });
  }
}

const inFlight = await withDemo(folderWithTestKeys(), async ({ dataDir }, world) => {
  const left = await leaveWorkInFlight(world);
  const { code, stderr } = await balinyaar(["backup", backup], { BALINYAAR_DATA_DIR: dataDir }).ended;
  if (code !== 0) throw new Error(stderr);
  const postgresMajor = majorOf(join(dataDir, "postgres"));
  saveJson(join(backup, "moment.json"), { now: world.system.now, postgresMajor });
  saveJson(join(backup, "content.json"), await contentOf(world.runtime));
  cpSync(join(dataDir, "sandbox.json"), join(backup, "sandbox.json"));
  return left;
});

const steps = await withDemo(await folderLeftBy(release), async (demo, world) => {
  const play = await playerFor(demo, world);
  const played = [];
  for (const step of stepsToRecord(inFlight)) played.push({ ...step, answer: await play(step) });
  return played;
});

const saved = { names: await offeredNames(), calls: recordCalls(), steps };
mkdirSync(recordings, { recursive: true });
for (const [name, content] of Object.entries(saved)) saveJson(join(recordings, `${name}.json`), content);
console.log(`Saved ${backup} and ${recordings}.`);
