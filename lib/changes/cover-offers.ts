import { and, asc, eq, type SQL } from "drizzle-orm";
import { bookingRequests, bookingSessions, bookings, coverOffers, visitCovers } from "@/db/schema";
import { longStretchWith } from "@/lib/booking/long-stretch";
import { stageOne } from "@/lib/booking/nurse-requests";
import { isOpenCover } from "@/lib/booking/open-changes";
import { logClinicalRead } from "@/lib/families/record-access";
import { type Context, requireActor } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { coverDueAt } from "./cover-times";

function selectOffers(ctx: Context, which: SQL | undefined) {
  requireActor(ctx, "nurse");
  return ctx.db
    .select({ cover: visitCovers, offer: coverOffers, visit: bookingSessions, request: bookingRequests })
    .from(coverOffers)
    .innerJoin(visitCovers, eq(visitCovers.id, coverOffers.coverId))
    .innerJoin(bookingSessions, eq(bookingSessions.id, visitCovers.bookingSessionId))
    .innerJoin(bookings, eq(bookings.id, bookingSessions.bookingId))
    .innerJoin(bookingRequests, eq(bookingRequests.id, bookings.bookingRequestId))
    .where(and(eq(coverOffers.nurseId, ctx.actor.nurseId), which));
}

type Row = Awaited<ReturnType<typeof selectOffers>>[number];

type OfferState = "open" | "declined" | "taken" | "approved" | "gone";

function stateOf({ cover, offer }: Row, now: Date): OfferState {
  const isHers = cover.toNurseId === offer.nurseId;
  if (isHers && cover.status === "approved") return "approved";
  if (now >= cover.endsAt) return "gone";
  if (cover.status === "taken" && isHers) return "taken";
  if (cover.status !== "seeking") return "gone";
  return offer.declinedAt ? "declined" : "open";
}

export type CoverOffer = ReturnType<typeof summarize>;

/** What a request would tell her, of this one visit: no name, no address, no instructions. */
function summarize(row: Row, now: Date) {
  const { cover, visit, request } = row;
  const { service, place, patient } = stageOne(request, now);
  const state = stateOf(row, now);
  return {
    ...{ service, place, patient, state },
    code: cover.code,
    startsAt: visit.startsAt,
    endsAt: visit.endsAt,
    dueAt: coverDueAt(visit, now),
    grossIrr: visit.grossPriceIrr,
    earningsIrr: visit.visitPayoutAmount,
    answerBy: cover.endsAt,
    visit: state === "approved" && visit.nurseId === row.offer.nurseId ? visit.code : null,
  };
}

/** Those that she can take, or has taken and awaits the family on. */
export async function myCoverOffers(ctx: Context): Promise<CoverOffer[]> {
  const rows = await selectOffers(ctx, isOpenCover).orderBy(asc(bookingSessions.startsAt));
  return rows.map((row) => summarize(row, ctx.now)).filter(({ state }) => state === "open" || state === "taken");
}

export async function coverOffer(ctx: Context, code: string) {
  const row = found(await selectOffers(ctx, eq(visitCovers.code, code)));
  const offer = summarize(row, ctx.now);
  // The family's note is clinical, and is hers to read only while she has something to decide.
  const notes = offer.state === "open" || offer.state === "taken" ? row.request.customerNotes : null;
  if (notes) await logClinicalRead(ctx, row.request);
  const longStretchMinutes = offer.state === "open" ? await longStretchWith(ctx, row.offer.nurseId, [row.visit]) : null;
  return { ...offer, notes, longStretchMinutes };
}
