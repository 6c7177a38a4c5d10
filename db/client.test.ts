import { expect, onTestFinished, vi } from "vitest";
import { test } from "@/test/world";
import { connect, exclusively } from "./client";

/** A second process's pool. From here on, no heartbeat is sent unless the test moves the timers. */
function otherProcess(world) {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  const pool = connect(world.variables.DATABASE_URL);
  onTestFinished(async () => {
    vi.useRealTimers();
    await pool.$client.end();
  });
  return pool;
}

test("a process that freezes while it holds a lock loses it, and can take it again later", async ({ world }) => {
  const frozen = otherProcess(world);
  const takeOver = () => exclusively(world.runtime.pool, "work", async () => "taken over");
  expect(await exclusively(frozen, "work", takeOver, 100)).toBe("taken over");
  expect(await exclusively(frozen, "work", async () => "again")).toBe("again");
});

test("a holder that is at work keeps telling the database so, and leaves its connection as it was", async ({
  world,
}) => {
  const pool = otherProcess(world);
  const lastWordsOfHolder = `
    select query from pg_stat_activity join pg_locks using (pid) where locktype = 'advisory' and datname = current_database()`;
  await exclusively(pool, "work", async () => {
    vi.advanceTimersByTime(30_000);
    await expect.poll(() => world.column(lastWordsOfHolder), { timeout: 20_000 }).toEqual(["select 'alive'"]);
  });
  expect([...(await pool.$client`show idle_session_timeout`)]).toEqual([{ idle_session_timeout: "0" }]);
});
