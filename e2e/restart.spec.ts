import { rmSync, statSync } from "node:fs";
import { answers } from "@/cli/postgres";
import { balinyaar, freePortPair, isServing, newDataDir, startDemo } from "./support/demo-process";
import { expect, test } from "./support/fixtures";

test("the demo keeps its data through SIGKILL, and SIGINT to npm stops everything", async () => {
  const [dataDir, port] = [newDataDir(), await freePortPair()];
  const killed = await startDemo(dataDir, port, { viaNpm: false });
  await fetch(`${killed.sandboxUrl}/clock/advance`, {
    method: "POST",
    body: JSON.stringify({ minutes: 10 * 24 * 60 }),
  });
  const nurseLinks = async ({ appUrl }) => (await (await fetch(`${appUrl}/search`)).text()).match(/\/nurses\/N-\w+/g);
  const before = await nurseLinks(killed);
  await killed.stop("SIGKILL");
  await expect
    .poll(async () => [await isServing(killed.appUrl), await isServing(killed.sandboxUrl)])
    .toEqual([false, false]);

  const restarted = await startDemo(dataDir, port);
  try {
    expect(before.length).toBeGreaterThan(0);
    expect(await nurseLinks(restarted)).toEqual(before);
    expect((await (await fetch(`${restarted.sandboxUrl}/clock`)).json()).now).toMatch(/^2026-12-30/);
  } finally {
    expect(await restarted.stop("SIGINT")).toMatchObject({ code: 0, stderr: "" });
  }
  const stillUp = [
    isServing(restarted.appUrl),
    isServing(restarted.sandboxUrl),
    answers(restarted.databaseUrl),
    answers(killed.databaseUrl),
  ];
  expect(await Promise.all(stillUp)).toEqual([false, false, false, false]);
  expect(statSync(dataDir).mode & 0o777).toBe(0o700);

  const { code, stdout } = await balinyaar(["check-books"], { BALINYAAR_DATA_DIR: dataDir }).ended;
  expect([code, stdout]).toEqual([0, expect.stringContaining("The books are right.")]);
  rmSync(dataDir, { recursive: true });
});
