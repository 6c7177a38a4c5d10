import type { Context } from "./context";

const KEEP_MS = 5000;

/**
 * For the public lists that only staff change, such as cities and categories. A change by staff clears this process's
 * copy, and reaches other processes within five seconds. Nothing about a nurse belongs here, and callers must not
 * change what they are given.
 */
export async function remembered<Value>(ctx: Context, name: string, read: () => Promise<Value>): Promise<Value> {
  const { memory, pool } = ctx.runtime;
  if (ctx.db !== pool) return read();
  const kept = memory.get(name);
  if (kept && kept.until > performance.now()) return kept.value as Value | Promise<Value>;

  const reading = read();
  const entry = { until: performance.now() + KEEP_MS, value: reading as unknown };
  memory.set(name, entry);
  // The value takes its promise's place, because a promise keeps alive the whole request that made it.
  reading.then(
    (value) => Object.assign(entry, { value }),
    () => memory.delete(name),
  );
  return reading;
}
