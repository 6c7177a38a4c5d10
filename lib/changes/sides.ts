import { and, eq, type SQL } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingSessions } from "@/db/schema";
import { lockVisit } from "@/lib/booking/sessions";
import type { BookedVisit } from "@/lib/booking/types";
import { notify } from "@/lib/notifications/notify";
import type { SmsFacts } from "@/lib/notifications/tokens";
import { type Context, requireActor } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { limitRate } from "@/lib/platform/rate-limit";
import type { Tx } from "@/lib/platform/transaction";
import type { Side } from "@/lib/vocabulary/changes";

export function sideOf(ctx: Context): Side {
  requireActor(ctx, "family", "nurse");
  return ctx.actor.kind;
}

export const otherSide = (side: Side): Side => (side === "family" ? "nurse" : "family");

/** One limit for every kind of proposal, since each can text the other side. */
export async function limitProposals(ctx: Context): Promise<void> {
  requireActor(ctx, "family", "nurse", "staff");
  await limitRate(ctx, `changes:${ctx.actor.userId}`, { uses: 60, minutes: 24 * 60 });
}

/** Both sides' notices of a change lead to their own page of the booking. */
export function tell(
  tx: Tx,
  { booking }: BookedVisit,
  side: Side,
  type: ToEitherSide,
  facts?: SmsFacts,
): Promise<void> {
  return side === "family"
    ? notify(tx, { customerId: booking.customerId }, type, booking.code, facts)
    : notify(tx, { nurseId: booking.nurseId }, `my_${type}`, booking.code, facts);
}

type ToEitherSide = "move_proposed" | "move_declined" | "visit_moved" | "cover_withdrawn";

/** A row that belongs to a visit, read under that visit's lock. */
export async function lockWithVisit<Row extends { bookingSessionId: number; toNurseId?: number | null }>(
  tx: Tx,
  read: () => Promise<Row[]>,
  { whose, otherNurseId }: { whose?: SQL; otherNurseId?: number } = {},
) {
  const { bookingSessionId, toNurseId } = found(await read());
  const nurses = [toNurseId, otherNurseId].flatMap((nurseId) => nurseId ?? []);
  const booked = await lockVisit(tx, and(eq(bookingSessions.id, bookingSessionId), whose), nurses);
  return { booked, row: only(await read()) };
}
