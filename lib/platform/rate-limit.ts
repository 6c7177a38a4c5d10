import { addMinutes, differenceInMinutes } from "date-fns";
import { eq, lte, sql } from "drizzle-orm";
import { only } from "@/db/client";
import { rateLimits } from "@/db/schema";
import type { Context } from "./context";
import { keyedHash } from "./crypto";
import { AppError, type ErrorCode } from "./errors";

const keyOf = (name: string) => keyedHash("rate_limit", name);

/** Counts one use of `name` and refuses it past the limit. Call it outside a transaction that may roll back. */
export async function limitRate(
  ctx: Context,
  name: string,
  limit: { uses: number; minutes: number; error?: ErrorCode },
): Promise<void> {
  const { now } = ctx;
  const lapsed = lte(rateLimits.resetsAt, now);
  const window = only(
    await ctx.db
      .insert(rateLimits)
      .values({ key: keyOf(name), count: 1, resetsAt: addMinutes(now, limit.minutes) })
      .onConflictDoUpdate({
        target: rateLimits.key,
        set: {
          count: sql`case when ${lapsed} then 1 else ${rateLimits.count} + 1 end`,
          resetsAt: sql`case when ${lapsed} then excluded.resets_at else ${rateLimits.resetsAt} end`,
        },
      })
      .returning(),
  );
  if (window.count > limit.uses) {
    const minutes = differenceInMinutes(window.resetsAt, now, { roundingMethod: "ceil" });
    throw new AppError(limit.error ?? "rate_limited", { minutes });
  }
}

export async function resetRate(ctx: Context, name: string): Promise<void> {
  await ctx.db.delete(rateLimits).where(eq(rateLimits.key, keyOf(name)));
}

export async function forgetLapsedRates(ctx: Context): Promise<void> {
  await ctx.db.delete(rateLimits).where(lte(rateLimits.resetsAt, ctx.now));
}
