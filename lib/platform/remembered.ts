import type { Context } from "./context";

const KEEP_MS = 5000;

/**
 * For the public lists that only staff change, such as cities and categories. A change by staff clears this process's
 * copy, and reaches other processes within five seconds. Nothing about a nurse belongs here, and callers must not
 * change what they are given.
 */
export function remembered<Value>(ctx: Context, name: string, read: () => Promise<Value>): Promise<Value> {
  const { memory, pool } = ctx.runtime;
  if (ctx.db !== pool) return read();
  const kept = memory.get(name);
  if (kept && kept.until > performance.now()) return kept.value as Promise<Value>;

  const value = read();
  memory.set(name, { until: performance.now() + KEEP_MS, value });
  value.catch(() => memory.delete(name));
  return value;
}
