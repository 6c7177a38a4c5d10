import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import postgres from "postgres";
import { answers, startPostgres } from "@/cli/postgres";
import { balinyaar, freePortPair, isServing, startDemo } from "./support/demo-process";
import { expect, test } from "./support/fixtures";

async function refusesOtherKeys(dataDir, port) {
  const file = join(dataDir, "keys.json");
  const original = readFileSync(file, "utf8");
  const replaced = (changes) => JSON.stringify({ ...JSON.parse(original), ...changes });
  for (const [content, line] of [
    [null, "keys.json is missing, and the data needs it."],
    [replaced({ database: "another" }), "is not the one that this database was made with."],
    [replaced({ encryption: `demo:${"A".repeat(43)}` }), 'Key "demo" in BALINYAAR_ENCRYPTION_KEYS is not the one'],
  ]) {
    if (content) writeFileSync(file, content);
    else rmSync(file);
    const { code, stderr } = await balinyaar(["demo"], { BALINYAAR_DATA_DIR: dataDir, PORT: String(port) }).ended;
    expect([code, stderr.trim().split("\n")]).toEqual([1, [expect.stringContaining(line)]]);
    expect(existsSync(file) ? readFileSync(file, "utf8") : null).toBe(content);
    expect(existsSync(join(dataDir, "postgres/postmaster.pid"))).toBe(false);
  }
  writeFileSync(file, original);
}

async function rotatesKeys(dataDir) {
  const file = join(dataDir, "keys.json");
  const keys = JSON.parse(readFileSync(file, "utf8"));
  writeFileSync(file, JSON.stringify({ ...keys, encryption: `next:${"A".repeat(43)},${keys.encryption}` }));
  expect(await balinyaar(["rotate-keys"], { BALINYAAR_DATA_DIR: dataDir }).ended).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^files: (\d+) of \1\n.* Keys that can now be dropped: "demo"\.\n$/m),
  });

  const database = await startPostgres({ dataDir: join(dataDir, "postgres"), password: keys.database });
  const sql = postgres(database.url, { max: 1 });
  const tables = await sql`select tablename from pg_tables where schemaname = 'public'`;
  const search = ({ tablename }) => `select '${tablename}' from ${tablename} t where t::text like '%v1.demo.%'`;
  const withOldKey = await sql.unsafe(tables.map(search).join(" union "));
  await sql.end();
  await database.stop();
  expect([...withOldKey]).toEqual([]);
}

test("the demo keeps its data through SIGKILL, and SIGINT to npm stops everything", async () => {
  const [dataDir, port] = [process.env.E2E_UNTOUCHED_DATA, await freePortPair()];
  const killed = await startDemo(dataDir, port, { viaNpm: false });
  await fetch(`${killed.sandboxUrl}/clock/advance`, {
    method: "POST",
    body: JSON.stringify({ minutes: 2 * 24 * 60 }),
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
    expect((await (await fetch(`${restarted.sandboxUrl}/clock`)).json()).now).toMatch(/^2026-12-22/);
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
  await test.step("it will not start on other keys, and writes none", () => refusesOtherKeys(dataDir, port));
  await test.step("all that it holds can be moved to a new key", () => rotatesKeys(dataDir));
});
