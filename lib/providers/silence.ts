import { addSeconds, subMinutes } from "date-fns";
import { eq, gt, not, sql } from "drizzle-orm";
import { only } from "@/db/client";
import { silentLanes } from "@/db/schema";
import type { Context } from "@/lib/platform/context";
import type { Lane } from "@/lib/vocabulary/operations";

// Which providers have stopped answering our timers. It is kept in the database, so that every server backs off alike.

export type Silence = typeof silentLanes.$inferSelect;

const FAILURES_BEFORE_REST = 3;
const FIRST_REST_SECONDS = 10;
const LONGEST_REST_SECONDS = 60;
/** Only a timer's row can end a silence, so one that no row has met for longer than any retry takes is forgotten. */
const FORGOTTEN_MINUTES = 90;

const isCurrent = (ctx: Context) => gt(silentLanes.failedAt, subMinutes(ctx.now, FORGOTTEN_MINUTES));

const currentSilences = (ctx: Context) => ctx.db.select().from(silentLanes).where(isCurrent(ctx));

export const isFailing = (silence?: Silence): silence is Silence => (silence?.failures ?? 0) >= FAILURES_BEFORE_REST;

export function isResting(silence: Silence | undefined, now: Date): boolean {
  if (!isFailing(silence)) return false;
  const seconds = FIRST_REST_SECONDS * 2 ** (silence.failures - FAILURES_BEFORE_REST);
  return now < addSeconds(silence.failedAt, Math.min(seconds, LONGEST_REST_SECONDS));
}

export async function silenceOf(ctx: Context, lane: Lane): Promise<Silence | undefined> {
  return (await currentSilences(ctx)).find((silence) => silence.lane === lane);
}

export async function noteSilence(ctx: Context, lane: Lane): Promise<Silence> {
  const failedAt = ctx.now;
  await ctx.db.delete(silentLanes).where(not(isCurrent(ctx)));
  const rows = await ctx.db
    .insert(silentLanes)
    .values({ lane, failures: 1, since: failedAt, failedAt })
    .onConflictDoUpdate({ target: silentLanes.lane, set: { failures: sql`${silentLanes.failures} + 1`, failedAt } })
    .returning();
  return only(rows);
}

export async function endSilence(ctx: Context, lane: Lane): Promise<undefined> {
  await ctx.db.delete(silentLanes).where(eq(silentLanes.lane, lane));
}
