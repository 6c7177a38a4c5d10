import { expect } from "vitest";
import { keyringFor } from "@/db/keyring";
import { readEnv } from "@/lib/platform/env";
import { waitForDatabase } from "@/lib/platform/health";
import { createLogger } from "@/lib/platform/log";
import { createRuntime } from "@/lib/platform/runtime";
import { refuseSandboxGateways } from "@/lib/providers/sandbox-gateways";
import { holding, key, NEW, OLD, stopApp } from "@/test/keys";
import { aFamily } from "@/test/scenes";
import { liveEnv, testWithNobody as test } from "@/test/world";
import { admitKeys } from "./key-check";

async function start(world, keys, variables = {}) {
  const { pool, keyring, stop } = holding(world, keys, variables);
  await admitKeys(pool, keyring).finally(stop);
}

const recorded = (world) => world.column("select key_id from encryption_keys order by 1");

test("a missing key, wrong bytes and a wrong index key are refused, by the data and then by the record", async ({
  world,
}) => {
  await aFamily(world);
  await stopApp(world);
  const wrongIndex = { BALINYAAR_INDEX_KEY: "another index key, just as long as the first" };

  for (const known of [[], ["test"]]) {
    await expect(start(world, NEW)).rejects.toThrow('has no key "test", which the stored data needs.');
    await expect(start(world, `${NEW},${key("test", 9)}`)).rejects.toThrow(
      'Key "test" in BALINYAAR_ENCRYPTION_KEYS is not',
    );
    await expect(start(world, `${NEW},${OLD}`, wrongIndex)).rejects.toThrow("BALINYAAR_INDEX_KEY is not the one");
    expect(await recorded(world)).toEqual(known);
    await start(world, OLD);
  }
});

test("a start that is refused for another reason records no key", async ({ world }) => {
  const { pool, keyring } = holding(world, OLD);
  await expect(admitKeys(pool, keyring, refuseSandboxGateways)).rejects.toThrow("Live mode cannot start");
  expect(await recorded(world)).toEqual([]);
});

test("once the keys are recorded, the check reads no data", async ({ world }) => {
  await stopApp(world);
  await start(world, OLD);
  await world.sql.begin(async (sql) => {
    const tables =
      await sql`select tablename from pg_tables where schemaname = 'public' and tablename <> 'encryption_keys'`;
    await sql.unsafe(`lock table ${tables.map(({ tablename }) => tablename).join()}`);
    await start(world, `${NEW},${OLD}`);
  });
  expect(await recorded(world)).toEqual(["new", "test"]);
});

test("a key goes in front only once every running process has it", async ({ world }) => {
  await admitKeys(world.runtime.pool, keyringFor(world.runtime.env));
  const lacksIt = 'A process running at 127.0.0.1 does not have key "new"';
  await expect(start(world, `${NEW},${OLD}`)).rejects.toThrow(lacksIt);
  await stopApp(world);

  const mistyped = holding(world, `${OLD},${key("new", 9)}`);
  await admitKeys(mistyped.pool, mistyped.keyring);
  await expect(start(world, `${NEW},${OLD}`)).rejects.toThrow(lacksIt);
  await mistyped.stop();

  const prepared = holding(world, `${OLD},${NEW}`);
  await admitKeys(prepared.pool, prepared.keyring);
  expect(await recorded(world)).toEqual(["test"]);
  await start(world, `${NEW},${OLD}`);
  await expect(start(world, OLD)).rejects.toThrow('has no key "new"');
});

test("a database that never answers, or has no tables, is one clear line", async ({ world }) => {
  const runtime = createRuntime(readEnv(liveEnv()), { log: createLogger("silent") });
  await expect(waitForDatabase(runtime, 1)).rejects.toThrow("DATABASE_URL does not lead to a database");
  await runtime.close();

  await stopApp(world);
  await world.sql`drop table encryption_keys cascade`;
  await expect(start(world, OLD)).rejects.toThrow("This database does not have Balinyaar's tables.");
});

test.for([
  ["BALINYAAR_ENCRYPTION_KEYS", `${key("a", 1)},${key("a", 2)}`, "must give each key an id of its own"],
  ["BALINYAAR_ENCRYPTION_KEYS", [..."abcdefghijk"].map(key).join(), "must hold at most 10 keys"],
  ["BALINYAAR_ENCRYPTION_KEYS", `${NEW},${key("demo", 1)}`, "must not hold a demo key in live mode"],
  ["BALINYAAR_ENCRYPTION_KEYS", `renamed:demo-${"A".repeat(38)}`, "must not hold a demo key in live mode"],
  ["BALINYAAR_INDEX_KEY", `demo-${"A".repeat(38)}`, "must not hold a demo key in live mode"],
  ["AUTH_SECRET", `demo-${"A".repeat(38)}`, "must not hold a demo key in live mode"],
  ["JIBIT_LIVENESS_TOKEN", `demo-${"A".repeat(38)}`, "must not hold a demo key in live mode"],
])("%s is refused (%#)", ([name, value, problem]) => {
  expect(() => readEnv(liveEnv({ [name]: value }))).toThrow(`${name} ${problem}.`);
});
