import { and, eq, inArray } from "drizzle-orm";
import { cancellationEvents, carePauses } from "@/db/schema";
import type { Visit } from "@/lib/booking/types";
import type { Context } from "@/lib/platform/context";

/** For a query that joins cancellations: it has the tier of an admission or a death, and not one of the usual ones. */
export const isByAdmission = eq(cancellationEvents.cancellationPolicyCode, "admission");

/** The report behind these cancellations that staff have yet to confirm or refuse, if there is one. */
export async function unconfirmedPauseOf(ctx: Context, visits: Visit[]) {
  const eventIds = visits.flatMap((visit) => visit.cancellationEventId ?? []);
  const [pause] = await ctx.db
    .select({ code: carePauses.code, reason: carePauses.reason })
    .from(cancellationEvents)
    .innerJoin(carePauses, eq(carePauses.id, cancellationEvents.pauseId))
    .where(and(inArray(cancellationEvents.id, eventIds), isByAdmission, eq(carePauses.status, "reported")));
  return pause ?? null;
}
