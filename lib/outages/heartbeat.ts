import { differenceInMinutes } from "date-fns";
import { eq, sql } from "drizzle-orm";
import { heartbeats, outages } from "@/db/schema";
import { type Context, requireActor, type SystemContext } from "@/lib/platform/context";
import { isHeld } from "@/lib/platform/outages";
import { transact } from "@/lib/platform/transaction";
import { raiseAlert } from "@/lib/support/alerts";
import { giveBack, lockOutages } from "./give-back";
import { recordOutage } from "./record-outage";

type Heart = (typeof heartbeats.$inferSelect)["name"];

/** Shorter gaps, such as a restart, cost nobody anything. */
const GAP_MINUTES = 5;
/** From this long, staff are told. */
const WORTH_TELLING_MINUTES = 30;

export async function lastBeatOf(ctx: Context, name: Heart): Promise<Date | undefined> {
  return (await ctx.db.select().from(heartbeats).where(eq(heartbeats.name, name)))[0]?.beatAt;
}

export async function beat(ctx: Context, name: Heart): Promise<void> {
  await ctx.db
    .insert(heartbeats)
    .values({ name, beatAt: ctx.now })
    .onConflictDoUpdate({
      target: heartbeats.name,
      set: { beatAt: sql`greatest(${heartbeats.beatAt}, excluded.beat_at)` },
    });
}

async function downSince(ctx: Context): Promise<Date | undefined> {
  const beatAt = await lastBeatOf(ctx, "server");
  return beatAt && differenceInMinutes(ctx.now, beatAt) >= GAP_MINUTES ? beatAt : undefined;
}

/** If no server has beaten for a while, gives that time back. Call it before anything judges a deadline. */
export async function noticeDowntime(ctx: SystemContext): Promise<void> {
  requireActor(ctx, "system");
  if (!(await downSince(ctx))) return;
  await transact(ctx, async (tx) => {
    await lockOutages(tx);
    const startsAt = await downSince(tx);
    await beat(tx, "server");
    // A hold gives back all of its time when it ends.
    if (!startsAt || (await isHeld(tx))) return;

    const outage = await recordOutage(tx, { kind: "server", startsAt, endsAt: tx.now });
    await giveBack(tx, outage, tx.now);
    const downMinutes = differenceInMinutes(tx.now, startsAt);
    if (downMinutes >= WORTH_TELLING_MINUTES)
      await raiseAlert(tx, {
        type: "server_was_down",
        about: [outages, outage.id],
        evidence: { code: "", downMinutes },
      });
  });
}

/** For a server that is already running. The sandbox's clock jumps on purpose, so there only a restart shows a gap. */
export async function noticeStall(ctx: SystemContext): Promise<void> {
  if (ctx.runtime.env.BALINYAAR_MODE === "live") await noticeDowntime(ctx);
}
