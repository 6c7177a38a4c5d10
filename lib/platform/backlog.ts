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
  const read = sql`(select since from ${waiting} waiting(since) ${sql.raw(upTo ? `limit ${upTo}` : "")}) read`;
  return only(await ctx.db.select(backlogBy(sql`since`)).from(read));
}
