import type { PgDatabase } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsQueryResultHKT } from "drizzle-orm/postgres-js";
import postgres from "postgres";

/** The pool, or a transaction on it. */
export type Database = PgDatabase<PostgresJsQueryResultHKT>;

export function connect(url: string) {
  return drizzle(postgres(url, { max: 10, onnotice: () => {} }), { casing: "snake_case" });
}

export type Pool = ReturnType<typeof connect>;

/** The row of a query that always yields one, such as an insert with `returning`. */
export function only<Row>(rows: Row[]): Row {
  if (rows[0] === undefined) throw new Error("Expected a row, found none");
  return rows[0];
}

const lastInLine = new WeakMap<Pool, Promise<unknown>>();

/**
 * Runs `work` while no other process on this database is running work of the same name. Callers in this process line
 * up first: waiting for the lock takes a connection, and enough waiters would leave none for the work itself.
 */
export function exclusively<Result>(pool: Pool, name: string, work: () => Promise<Result>): Promise<Result> {
  const turn = (lastInLine.get(pool) ?? Promise.resolve()).then(async () => {
    const connection = await pool.$client.reserve();
    try {
      await connection`select pg_advisory_lock(hashtext(${name}))`;
      return await work();
    } finally {
      // If the connection broke, the server has dropped the lock already.
      await connection`select pg_advisory_unlock_all()`.catch(() => {});
      connection.release();
    }
  });
  lastInLine.set(
    pool,
    turn.catch(() => {}),
  );
  return turn;
}
