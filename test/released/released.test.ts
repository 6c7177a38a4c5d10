import { readdirSync, rmSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { freePortPair, startDemo } from "@/e2e/support/demo-process";
import { resultOf } from "./calls";
import { rightAnswerTo } from "./corrections";
import { folderLeftBy, worldOn } from "./data-folder";
import { differences } from "./differences";
import { INTERFACES, readJson } from "./fixtures";
import { offeredNames } from "./names";
import { DEMO_VARIABLES, playerFor } from "./replay";

// A failure here means that a change would break a program written against a release. Mend the change: what a release
// recorded is never edited or saved again.

let names;
beforeAll(async () => {
  names = await offeredNames();
});

describe.each(readdirSync(INTERFACES))("what release %s offered", (release) => {
  const recorded = (file) => readJson(INTERFACES, release, `${file}.json`);

  test("is still there, by name", () => {
    expect(differences(recorded("names"), names, "names")).toEqual([]);
  });

  test("returns the same for the same arguments", () => {
    expect(recorded("calls").flatMap((call) => differences(call.result, resultOf(call), call.name))).toEqual([]);
  });

  describe("on the data folder that its demo left", () => {
    let demo;
    let world;
    beforeAll(async () => {
      demo = await startDemo(await folderLeftBy(release), await freePortPair(), { variables: DEMO_VARIABLES });
      world = worldOn(demo);
    });
    afterAll(async () => {
      await world?.runtime.close();
      await demo?.stop();
      if (demo) rmSync(demo.dataDir, { recursive: true });
    });

    test("answers the recorded commands, calls and sync batches as it did", async () => {
      const play = await playerFor(demo, world);
      for (const [index, step] of recorded("steps").entries()) {
        const name = `step ${index}: ${step.command?.join(" ") ?? step.url ?? step.file ?? "SMS"}`;
        expect.soft(differences(rightAnswerTo(release, step), await play(step)), name).toEqual([]);
      }
    });
  });
});

test("an answer may gain keys and items, and may lose or change none", () => {
  const recorded = { code: 0, lines: ["ok"], visits: [{ state: "completed", at: "2026-12-25T04:30:00.000Z" }] };
  const visit = { state: "completed", at: "2026-12-25T04:31:00.000Z", isNew: true };
  expect(differences(recorded, { code: 0, lines: ["new", "ok"], visits: [visit] })).toEqual([]);
  expect(differences(recorded, { code: "0", lines: [], visits: [{ at: "2026-12-25T05:30:00.000Z" }] })).toEqual([
    'answer.code was 0, and is "0"',
    'answer.lines no longer has "ok"',
    'answer.visits[0].state was "completed", and is undefined',
    'answer.visits[0].at was "2026-12-25T04:30:00.000Z", and is "2026-12-25T05:30:00.000Z"',
  ]);
});
