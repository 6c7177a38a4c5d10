import { count, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { only } from "@/db/client";
import type { Context } from "./context";

/** How much is waiting in a queue, and since when. */
export type Backlog = { count: number; oldest: Date | null };

export const backlogBy = (since: PgColumn | SQL) => ({
  count: count(),
  oldest: sql`min(${since})`.mapWith((instant): Date | null => new Date(instant)),
});

/** `waiting` selects since when each row has waited. With `upTo` it reads no more rows, and `oldest` is only among those. */
export async function backlogAmong(ctx: Context, waiting: SQLWrapper, upTo?: number): Promise<Backlog> {
  // Planned apart from the limit, for which PostgreSQL would scan a whole table in the hope of meeting its rows early.
  const read = upTo
    ? sql`(with waiting(since) as materialized (select * from ${waiting} queue) select since from waiting limit ${sql.raw(String(upTo))}) read`
    : sql`${waiting} read(since)`;
  return only(await ctx.db.select(backlogBy(sql`since`)).from(read));
}
