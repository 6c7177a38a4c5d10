import { subDays } from "date-fns";
import { lte } from "drizzle-orm";
import { systemEvents } from "@/db/schema";
import type { Context } from "./context";

/** The steps from looking to paying, in order. */
export const FUNNEL = ["searched", "profile_viewed", "requested", "accepted", "paid"] as const;
export type FunnelStep = (typeof FUNNEL)[number];

const KEEP_DAYS = 180;

/** A kind and a time, and deliberately nothing else: no user, address or record that could tie it to a person. */
export async function recordEvent(ctx: Context, eventType: FunnelStep): Promise<void> {
  await ctx.db.insert(systemEvents).values({ eventType, propertiesJson: {}, createdAt: ctx.now });
}

/** For a page that should not wait on it. */
export function noteEvent(ctx: Context, eventType: FunnelStep): void {
  ctx.runtime.inBackground(() => recordEvent(ctx, eventType));
}

export async function forgetOldEvents(ctx: Context): Promise<void> {
  await ctx.db.delete(systemEvents).where(lte(systemEvents.createdAt, subDays(ctx.now, KEEP_DAYS)));
}
