import { max, min, subMinutes } from "date-fns";
import { and, asc, desc, eq, gt, gte, isNull, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { outages } from "@/db/schema";
import type { Context } from "./context";
import { AppError } from "./errors";

// What every part needs to know of outages. lib/outages records them.

export type Outage = typeof outages.$inferSelect;
export type Span = { from: Date; until: Date };

export const isTheHold = and(eq(outages.kind, "restore"), isNull(outages.endsAt));

/** For any query: whether the installation was restored from a backup and has not been resumed. */
export const IS_HELD = sql`exists (select from ${outages} where kind = 'restore' and ends_at is null)`;

export const isHeld = async (ctx: Context) => (await ctx.db.$count(outages, isTheHold)) > 0;

export async function refuseWhileHeld(ctx: Context): Promise<void> {
  if (await isHeld(ctx)) throw new AppError("installation_held");
}

export async function latestRestore(ctx: Context): Promise<Outage | undefined> {
  return (await ctx.db.select().from(outages).where(eq(outages.kind, "restore")).orderBy(desc(outages.id)).limit(1))[0];
}

/** A hold can be ended without every provider's answer. What they may already have paid still waits for it. */
export async function refuseUntilCaughtUp(ctx: Context): Promise<void> {
  const restore = await latestRestore(ctx);
  if (restore && !restore.endsAt) throw new AppError("installation_held");
  if (restore && !restore.caughtUpAt) throw new AppError("not_caught_up");
}

/** Whether a record is from a backup, so that more may have become of it than the books know. */
export const predatesRestore = async (ctx: Context, createdAt: Date) =>
  (await ctx.db.$count(outages, and(eq(outages.kind, "restore"), gte(outages.startsAt, createdAt)))) > 0;

/** The same, for a query that joins tables. */
export const isFromBackup = (createdAt: PgColumn) =>
  sql<boolean>`exists (select from ${outages} where kind = 'restore' and outages.starts_at >= ${createdAt})`;

const SYNC_MINUTES = 15;

/** Whether a deadline passed while we were away, and phones have yet to have a moment to send what they hold. */
export const awaitsPhones = (deadline: PgColumn, now: Date) => sql`exists (
  select from ${outages} away where away.kind <> 'network' and away.ends_at >= ${deadline}
    and away.ends_at > ${subMinutes(now, SYNC_MINUTES).toISOString()})`;

/** The lost time since an instant, in order. No two spans overlap. */
export async function lostSpansSince(ctx: Context, since: Date): Promise<Span[]> {
  const { startsAt, givenBackUntil } = outages;
  const rows = await ctx.db
    .select({ from: startsAt, until: givenBackUntil })
    .from(outages)
    .where(gt(givenBackUntil, since))
    .orderBy(asc(startsAt));
  let reached = since;
  return rows.flatMap(({ from, until }) => {
    const span = { from: max([from, reached]), until };
    reached = max([reached, until]);
    return span.from < span.until ? [span] : [];
  });
}

/** A deadline with the time given back that outages took from the wait for it. */
export async function withLostTime(ctx: Context, waitBegan: Date, deadline: Date): Promise<Date> {
  return (await lostSpansSince(ctx, waitBegan)).reduce(
    (due, { from, until }) =>
      from < due ? new Date(max([due, until]).getTime() + min([due, until]).getTime() - from.getTime()) : due,
    deadline,
  );
}

/**
 * For an update of a deadline's column: which rows a span took time from, and their new deadline. Time that is given
 * back late counts from now, since nobody could have used it before.
 */
export function givingBack(ctx: Context, span: Span, deadline: PgColumn, waitBegan: SQL | PgColumn) {
  const [from, until, now] = [span.from, span.until, ctx.now].map((at) => sql`${at.toISOString()}::timestamptz`);
  return {
    isAffected: sql`${deadline} > ${from} and ${waitBegan} < ${until}`,
    moved: sql`greatest(${deadline}, ${until}, ${now}) + (least(${deadline}, ${until}) - greatest(${from}, ${waitBegan}))`,
  };
}
