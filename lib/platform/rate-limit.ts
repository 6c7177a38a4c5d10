import { isIPv6 } from "node:net";
import { addMinutes, differenceInMinutes } from "date-fns";
import { eq, lte, sql } from "drizzle-orm";
import { only } from "@/db/client";
import { rateLimits } from "@/db/schema";
import type { Context } from "./context";
import { AppError, type ErrorCode } from "./errors";
import { keyedHash } from "./secrets";

type Limit = { uses: number; minutes: number; error?: ErrorCode };

const keyOf = (name: string) => keyedHash("rate_limit", name);

async function countUse(ctx: Context, name: string, limit: Limit) {
  const { now } = ctx;
  const lapsed = lte(rateLimits.resetsAt, now);
  return only(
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
}

/** Counts one use of `name`, and says whether it is within the limit. */
export const isWithinRate = async (ctx: Context, name: string, limit: Limit) =>
  (await countUse(ctx, name, limit)).count <= limit.uses;

/** Counts one use of `name` and refuses it past the limit. Call it outside a transaction that may roll back. */
export async function limitRate(ctx: Context, name: string, limit: Limit): Promise<void> {
  const window = await countUse(ctx, name, limit);
  if (window.count <= limit.uses) return;
  const minutes = differenceInMinutes(window.resetsAt, ctx.now, { roundingMethod: "ceil" });
  throw new AppError(limit.error ?? "rate_limited", { minutes });
}

/** Takes back a use that came to nothing. Tries that were refused past the limit were never uses. */
export async function giveBack(ctx: Context, name: string, { uses }: Limit): Promise<void> {
  await ctx.db
    .update(rateLimits)
    .set({ count: sql`greatest(least(${rateLimits.count}, ${uses}) - 1, 0)` })
    .where(eq(rateLimits.key, keyOf(name)));
}

/** An IPv6 subscriber is given a whole /64, and can send from any address in it. */
function subscriberOf(ip: string): string {
  const [address = ""] = ip.split("%");
  if (!isIPv6(address)) return ip;
  if (address.includes(".")) return address.replace(/.*:/, "");
  const [head = [], tail = []] = address.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16))
    .join(":");
}

/** A limit's name for where the request came from. Be generous: a carrier puts thousands of people behind one address. */
export const byAddress = (ctx: Context, name: string) => (ctx.ip ? `${name}:${subscriberOf(ctx.ip)}` : null);

export async function limitAddress(ctx: Context, name: string, limit: Limit): Promise<void> {
  const own = byAddress(ctx, name);
  if (own) await limitRate(ctx, own, limit);
}

export async function resetRate(ctx: Context, name: string): Promise<void> {
  await ctx.db.delete(rateLimits).where(eq(rateLimits.key, keyOf(name)));
}

export async function forgetLapsedRates(ctx: Context): Promise<void> {
  await ctx.db.delete(rateLimits).where(lte(rateLimits.resetsAt, ctx.now));
}
