import { and, eq, type SQL } from "drizzle-orm";
import { bookingRequests, recurringBookingSchedules } from "@/db/schema";
import type { Context } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";

/** Its nurse agreed to one patient in one district, and her time is held for them until it is ended. */
export async function refuseIfInOngoingCare(ctx: Context, ofItsRequests: SQL): Promise<void> {
  const { id, status } = recurringBookingSchedules;
  const [running] = await ctx.db
    .select({ id })
    .from(recurringBookingSchedules)
    .innerJoin(bookingRequests, eq(bookingRequests.scheduleId, id))
    .where(and(eq(status, "active"), ofItsRequests))
    .limit(1);
  if (running) throw new AppError("in_ongoing_care");
}
