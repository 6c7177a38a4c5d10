import { and, asc, desc, eq, ne, type SQL } from "drizzle-orm";
import { only } from "@/db/client";
import { bookingRequests, recurringBookingSchedules } from "@/db/schema";
import { type BookingRequest, isOpenRequest } from "@/lib/booking/requests";
import { quoteFor } from "@/lib/booking/schedule";
import type { Schedule } from "@/lib/booking/schedules";
import type { Holiday } from "@/lib/calendar/holidays";
import { ofFamily } from "@/lib/families/scope";
import { notify } from "@/lib/notifications/notify";
import type { SmsFacts } from "@/lib/notifications/tokens";
import { type Context, requireActor } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import type { Tx } from "@/lib/platform/transaction";
import { lockNurse } from "@/lib/search-index/refresh-index";
import { periodAfter } from "./periods";

const schedules = recurringBookingSchedules;

/** A schedule with its first request, whose terms it keeps, its latest paid period, and the one that awaits payment. */
export type Arrangement = { schedule: Schedule; first: BookingRequest; paid?: BookingRequest; open?: BookingRequest };

export function mySchedules(ctx: Context): SQL {
  requireActor(ctx, "family", "nurse");
  const { actor } = ctx;
  return actor.kind === "family" ? ofFamily(actor, schedules) : eq(schedules.nurseId, actor.nurseId);
}

export const runningSchedulesOf = (ctx: Context, patientId: number) =>
  ctx.db
    .select()
    .from(schedules)
    .where(and(eq(schedules.patientId, patientId), ne(schedules.status, "ended")))
    .orderBy(asc(schedules.id));

export async function readArrangement(ctx: Context, schedule: Schedule): Promise<Arrangement> {
  const { id, scheduleId, status } = bookingRequests;
  const one = async (which: SQL | undefined, order = desc) =>
    ctx.db
      .select()
      .from(bookingRequests)
      .where(and(eq(scheduleId, schedule.id), which))
      .orderBy(order(id))
      .limit(1);
  const first = only(await one(undefined, asc));
  return { schedule, first, paid: (await one(eq(status, "converted")))[0], open: (await one(isOpenRequest))[0] };
}

/** Its nurse, then the request that a payment would hold, then itself. */
export async function lockArrangement(tx: Tx, which: SQL | undefined): Promise<Arrangement> {
  const { id, nurseId } = found(await tx.db.select().from(schedules).where(which));
  await lockNurse(tx, nurseId);
  const isOpenPeriod = and(eq(bookingRequests.scheduleId, id), isOpenRequest);
  await tx.db.select({ id: bookingRequests.id }).from(bookingRequests).where(isOpenPeriod).for("no key update");
  return readArrangement(
    tx,
    only(await tx.db.select().from(schedules).where(eq(schedules.id, id)).for("no key update")),
  );
}

export async function lockMyArrangement(tx: Tx, code: string): Promise<Arrangement> {
  const arrangement = await lockArrangement(tx, and(mySchedules(tx), eq(schedules.code, code)));
  // It is paid for a moment before its timer calls it active.
  if (arrangement.schedule.status === "ended" || !arrangement.paid) throw new AppError("state_changed");
  return arrangement;
}

/** The first day that no paid period holds. */
export const firstUnpaidDay = ({ schedule, paid }: Arrangement) =>
  paid?.periodStart ? periodAfter(schedule, paid.periodStart) : schedule.firstDay;

export const quoteOf = ({ schedule, first }: Arrangement, days: string[], priceIrr: bigint, holidays?: Holiday[]) =>
  quoteFor(
    { ...first.variantSnapshotJson, priceIrr, durationMinutes: schedule.minutes },
    { days, startTime: schedule.startTime, minutes: schedule.minutes },
    first.platformFeeRate,
    holidays,
  );

type News = "ongoing_ending" | "ongoing_ended";

/** Tells each side that is not the actor. */
export async function tellSides(tx: Tx, { customerId, nurseId, code }: Schedule, news: News, facts?: SmsFacts) {
  if (tx.actor.kind !== "family") await notify(tx, { customerId }, news, code, facts);
  if (tx.actor.kind !== "nurse") await notify(tx, { nurseId }, `my_${news}`, code, facts);
}
