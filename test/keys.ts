import { expect, onTestFinished } from "vitest";
import { connectWithKeys } from "@/db/key-holders";
import { keyringFor } from "@/db/keyring";
import { storageFor } from "@/lib/files/storage";
import { rotateKeys } from "@/lib/keys/rotate-keys";
import { readDataEnv } from "@/lib/platform/env";

export const key = (id, byte) => `${id}:${Buffer.alloc(32, byte).toString("base64")}`;

/** The key that every world seals with, and its successor. */
export const OLD = process.env.BALINYAAR_ENCRYPTION_KEYS;
export const NEW = key("new", 2);

async function disconnect(world, pool) {
  const name = pool.$client.options.connection.application_name;
  const connections = `select pid from pg_stat_activity where datname = current_database() and application_name = '${name}'`;
  async function leftAfterClosing() {
    await pool.$client.close();
    const { opening, connections: open } = pool.$client.stats;
    return opening + open + (await world.column(connections)).length;
  }
  await expect.poll(leftAfterClosing, { interval: 5, timeout: 20_000 }).toBe(0);
}

/** Leaves the world's own app with no connection. Its next query makes one. */
export async function stopApp(world) {
  await world.runtime.idle();
  await disconnect(world, world.runtime.pool);
}

/** What a process started with these keys would have. */
export function holding(world, keys, variables = {}) {
  const env = readDataEnv({ ...world.variables, BALINYAAR_ENCRYPTION_KEYS: keys, ...variables });
  const [pool, keyring, storage] = [connectWithKeys(env), keyringFor(env), storageFor(env)];
  onTestFinished(() => pool.$client.end({ timeout: 0 }));
  return {
    pool,
    keyring,
    storage,
    rotate: ({ report = () => {}, through = storage } = {}) => rotateKeys({ pool, keyring, report }, through),
    stop: () => disconnect(world, pool),
  };
}
