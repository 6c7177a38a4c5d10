import { randomUUID } from "node:crypto";
import { join } from "node:path";
import postgres from "postgres";
import { test as base, expect, inject } from "vitest";
import { addSandboxGateway, pointGatewaysAt } from "@/demo/gateway";
import { checkBooks } from "@/lib/books/check-books";
import { createContext, systemContext } from "@/lib/platform/context";
import { readEnv } from "@/lib/platform/env";
import { createLogger } from "@/lib/platform/log";
import { createRuntime } from "@/lib/platform/runtime";
import { sweep } from "@/lib/timers/sweep";
import { setFault } from "@/sandbox/faults";
import { serveSandbox } from "@/sandbox/server";
import { smsIrVariables } from "@/sandbox/smsir";
import { loadState } from "@/sandbox/state";
import { API_KEY, liveVariables, START } from "./setting";

export { START };

export const liveEnv = (overrides = {}) =>
  liveVariables({ BALINYAAR_FILES_DIR: join(inject("scratchDir"), randomUUID()), ...overrides });

/**
 * A database of its own, the provider sandbox over real HTTP, and a clock that moves only when told. With `fill`, the
 * database starts bare. With `hasRegulars`, it already holds the first nurse and family that the scenes will ask for.
 */
export async function createWorld({ fill = null, hasRegulars = false } = {}) {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  const admin = postgres(inject("postgresUrl"), { max: 1 });
  const template = fill ? "template0" : hasRegulars ? "peopled" : "migrated";
  await admin`create database ${admin(name)} template ${admin(template)} strategy file_copy`;

  let now = START;
  const clock = () => now;
  const providers = loadState();
  const sandbox = await serveSandbox({ state: providers, now: clock, advance, apiKey: API_KEY, appUrl: "" }, 0);

  const logs = [];
  const wakes = [];
  const databaseUrl = inject("postgresUrl").replace(/postgres$/, name);
  const variables = liveEnv({
    DATABASE_URL: databaseUrl,
    KAVENEGAR_URL: sandbox.url,
    JIBIT_URL: sandbox.url,
    MOADIAN_URL: sandbox.url,
  });
  const runtime = createRuntime(readEnv(variables), {
    clock,
    log: createLogger("debug", { write: (line) => logs.push(line) }),
    announce: async (announced) => wakes.push(...announced),
  });
  if (fill) await fill(runtime).then(() => pointGatewaysAt(runtime, sandbox.url));
  else for (const provider of ["zarinpal", "snapppay"]) await addSandboxGateway(runtime, sandbox.url, provider);
  const sql = postgres(databaseUrl, { max: 3, onnotice: () => {} });

  /** Moves the clock and runs no timer, as when the scheduler is late. */
  async function skip(minutes) {
    await runtime.idle();
    now = new Date(now.getTime() + minutes * 60_000);
  }

  async function advance(minutes) {
    await skip(minutes);
    expect((await sweep(runtime)).failed, logs.filter((line) => line.includes('"level":50')).join()).toBe(0);
    await runtime.idle();
  }

  return {
    runtime,
    regulars: hasRegulars ? structuredClone(inject("regulars")) : {},
    sql,
    variables,
    providers,
    logs,
    wakes,
    sandboxUrl: sandbox.url,
    system: systemContext(runtime),
    visitor: (origin = { ip: "127.0.0.1" }) => createContext(runtime, { kind: "anonymous" }, origin),
    skip,
    advance,
    advanceTo: (instant) => advance((new Date(instant).getTime() - now.getTime()) / 60_000),
    fault: (target, mode, times?) => setFault(providers, { target, mode, times }),
    /** A world starts with Kavenegar alone, as a new installation does. */
    addSmsIr: () => Object.assign(runtime.env, smsIrVariables(sandbox.url, API_KEY)),
    /** Only sandbox mode may push to the sandbox. */
    addPush: () =>
      Object.assign(runtime.env, {
        BALINYAAR_MODE: "sandbox",
        BALINYAAR_SANDBOX_URL: sandbox.url,
        BALINYAAR_PUSH_KEY: API_KEY,
      }),
    column: async (query) => (await sql.unsafe(query).values()).map(([value]) => value),
    problems: async () => (await checkBooks(runtime.pool)).flatMap(({ problems }) => problems),
    async balances() {
      const rows = await sql`
        select account_type, sum(case direction when 'debit' then amount_irr else -amount_irr end)
        from ledger_entries group by 1`.values();
      return Object.fromEntries(rows.map(([account, balance]) => [account, BigInt(balance)]));
    },
    async close() {
      await runtime.close();
      await sql.end();
      sandbox.close();
      await admin`drop database ${admin(name)} with (force)`;
      await admin.end();
    },
  };
}

const testIn = (options) =>
  base.extend({
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's dependencies from this pattern.
    world: async ({}, use) => {
      const world = await createWorld(options);
      await use(world);
      await world.close();
      const unfilled = [...world.providers.sms, ...world.providers.calls].filter(({ text }) => text.includes("%token"));
      expect(unfilled, "every message is given the tokens that its wording needs").toEqual([]);
    },
  });

export const test = testIn({ hasRegulars: true });
/** For a test that counts people or rows, or needs a database that nothing has sealed. */
export const testWithNobody = testIn({});

/** Asserts that a use case was refused with this code. */
export const refusedAs = (attempt, code, details = {}) =>
  expect(attempt).rejects.toMatchObject({ name: "AppError", code, details });

const BLOCKED = "select 1 from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";

/** Waits until this many of the world's transactions are waiting for a lock. */
export const untilBlocked = (world, count) =>
  expect.poll(() => world.column(BLOCKED), { timeout: 20_000 }).toHaveLength(count);
