import { and, eq, inArray, sql } from "drizzle-orm";
import { visitCovers, visitMoves } from "@/db/schema";
import { notify } from "@/lib/notifications/notify";
import { withdrawSms } from "@/lib/notifications/sms";
import type { Context } from "@/lib/platform/context";
import { move } from "@/lib/platform/lifecycle";
import type { Tx } from "@/lib/platform/transaction";
import { withdrawAlert } from "@/lib/support/alerts";
import { freeVisitHold } from "./holds";
import type { BookedVisit } from "./types";

export type Move = typeof visitMoves.$inferSelect;
export type Cover = typeof visitCovers.$inferSelect;

export const isOpenCover = inArray(visitCovers.status, ["seeking", "taken"]);

/** For a query on visits. */
export const seeksCover = sql<boolean>`exists (select from ${visitCovers} cover
  where cover.booking_session_id = booking_sessions.id and cover.status in ('seeking', 'taken'))`;

export async function openMoveOf(ctx: Context, visit: { id: number }): Promise<Move | undefined> {
  const isOpen = and(eq(visitMoves.bookingSessionId, visit.id), eq(visitMoves.status, "proposed"));
  return (await ctx.db.select().from(visitMoves).where(isOpen))[0];
}

export async function openCoverOf(ctx: Context, visit: { id: number }): Promise<Cover | undefined> {
  const isOpen = and(eq(visitCovers.bookingSessionId, visit.id), isOpenCover);
  return (await ctx.db.select().from(visitCovers).where(isOpen))[0];
}

/** Ends a move that was not made, so that nobody is asked about it afterwards. */
export async function closeMove(tx: Tx, { booking }: BookedVisit, proposal: Move, to: Move["status"]): Promise<void> {
  await move(tx, visitMoves, proposal, to);
  await withdrawSms(tx, booking.code, "balinyaarMoveProposed");
}

/** Frees the nurse who has taken a cover, if one has. */
export async function releaseTaker(tx: Tx, { booking, visit }: BookedVisit, cover: Cover): Promise<void> {
  await freeVisitHold(tx, booking.bookingRequestId, visit.sessionIndex, { isCover: true });
  await withdrawAlert(tx, "cover_unanswered", [visitCovers, cover.id]);
  await withdrawSms(tx, booking.code, "balinyaarCoverFound");
}

/** Ends a search that changed nothing. */
export async function closeCover(tx: Tx, booked: BookedVisit, cover: Cover, to: "unfilled" | "withdrawn") {
  await move(tx, visitCovers, cover, to, { lookAt: null });
  await releaseTaker(tx, booked, cover);
  await withdrawAlert(tx, "cover_wanted", [visitCovers, cover.id]);
  await withdrawSms(tx, cover.code, "balinyaarCoverOffer");
  await withdrawSms(tx, booked.booking.code, "balinyaarCoverSought");
  const { startsAt, endsAt: until } = booked.visit;
  if (cover.toNurseId)
    await notify(tx, { nurseId: cover.toNurseId }, "cover_released", cover.code, { startsAt, until });
}

/** For a visit that has begun or been called off. */
export async function dropOpenChanges(tx: Tx, booked: BookedVisit): Promise<void> {
  const [proposal, cover] = [await openMoveOf(tx, booked.visit), await openCoverOf(tx, booked.visit)];
  if (proposal) await closeMove(tx, booked, proposal, "lapsed");
  if (cover) await closeCover(tx, booked, cover, "withdrawn");
}
