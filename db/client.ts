import type { PgDatabase } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsQueryResultHKT } from "drizzle-orm/postgres-js";
import postgres from "postgres";
import { LANES } from "@/lib/vocabulary/operations";
import { prepareFrequentQueries } from "./prepared";

/** The pool, or a transaction on it. */
export type Database = PgDatabase<PostgresJsQueryResultHKT>;

/** Left to itself, the driver goes on refusing queries for up to 20 seconds after a database has come back. */
const RECONNECT_SECONDS = 0.25;

// A process that freezes, or whose machine loses power, closes no connection, and would keep its locks for hours.
const SILENT_TRANSACTION_MS = 180_000;
const SILENT_LOCK_MS = 60_000;

/** A pool with a `name` shows it in `pg_stat_activity`, and keeps a connection open so that it stays there. */
export function connect(url: string, name?: string) {
  const client = postgres(url, {
    // Ten for work, and one for the lock of each lane of timers.
    max: 10 + LANES.length,
    min: name ? 1 : 0,
    backoff: RECONNECT_SECONDS,
    onnotice: () => {},
    // Compiling a query takes longer than any page's query runs.
    connection: { idle_in_transaction_session_timeout: SILENT_TRANSACTION_MS, jit: "off" },
  });
  // Not passed as an option, which a name in the address would override.
  if (name) client.options.connection.application_name = name;
  prepareFrequentQueries(client);
  return drizzle(client, { casing: "snake_case" });
}

export type Pool = ReturnType<typeof connect>;

/** The row of a query that always yields one, such as an insert with `returning`. */
export function only<Row>(rows: Row[]): Row {
  if (rows[0] === undefined) throw new Error("Expected a row, found none");
  return rows[0];
}

const lastInLine = new WeakMap<Pool, Map<string, Promise<unknown>>>();

/**
 * Runs `work` while no other process on this database is running work of the same name. Callers in this process line
 * up first: waiting for the lock takes a connection, and enough waiters would leave none for the work itself.
 * A holder that is silent for `silenceMs` loses the lock.
 */
export function exclusively<Result>(
  pool: Pool,
  name: string,
  work: () => Promise<Result>,
  silenceMs = SILENT_LOCK_MS,
): Promise<Result> {
  const lines = lastInLine.get(pool) ?? new Map<string, Promise<unknown>>();
  lastInLine.set(pool, lines);
  const turn = (lines.get(name) ?? Promise.resolve()).then(async () => {
    const connection = await pool.$client.reserve();
    let heartbeat: NodeJS.Timeout | undefined;
    try {
      await connection`select set_config('idle_session_timeout', ${String(silenceMs)}, false), pg_advisory_lock(hashtext(${name}))`;
      heartbeat = setInterval(() => connection`select 'alive'`.catch(() => {}), silenceMs / 4);
      return await work();
    } finally {
      clearInterval(heartbeat);
      // If the connection broke, the server has dropped the lock already.
      await connection`select pg_advisory_unlock_all(); reset idle_session_timeout`.simple().catch(() => {});
      connection.release();
    }
  });
  lines.set(
    name,
    turn.catch(() => {}),
  );
  return turn;
}
