import { and, desc, eq, isNotNull, sql } from "drizzle-orm";
import { bookings, fullName, incidents, nurseProfiles, users } from "@/db/schema";
import { openCenter } from "@/lib/partners/centers";
import { type Context, type FamilyContext, requireActor } from "@/lib/platform/context";
import { pageOf } from "@/lib/platform/paging";
import { bySeverity, isNotClosed } from "./incidents";

// What people other than staff may know of an incident. None of them reads its timeline.

const { id, code, kind, severity, status, outcome, createdAt, bookingId, bookingSessionId, ownerUserId } = incidents;
const takenBy = sql<string | null>`case when ${status} = 'acknowledged' then ${fullName} end`;

export async function familyIncidents(ctx: FamilyContext, bookingCode: string) {
  requireActor(ctx, "family");
  return ctx.db
    .select({ code, kind, status, outcome, createdAt, takenBy, visitId: bookingSessionId })
    .from(incidents)
    .innerJoin(bookings, eq(bookings.id, bookingId))
    .leftJoin(users, eq(users.id, ownerUserId))
    .where(
      and(eq(bookings.customerId, ctx.actor.customerId), eq(bookings.code, bookingCode), isNotNull(incidents.sharedAt)),
    )
    .orderBy(desc(id));
}

export type ReportStanding = Awaited<ReturnType<typeof standingOfMyReport>>;

/**
 * How a nurse's open reports on a booking stand, at worst, or null if she has none. It names no kind, since the family
 * may be looking over her shoulder.
 */
export async function standingOfMyReport(ctx: Context, bookingCode: string) {
  requireActor(ctx, "nurse");
  const [report] = await ctx.db
    .select({ takenBy })
    .from(incidents)
    .innerJoin(bookings, eq(bookings.id, bookingId))
    .leftJoin(users, eq(users.id, ownerUserId))
    .where(
      and(
        eq(bookings.nurseId, ctx.actor.nurseId),
        eq(bookings.code, bookingCode),
        eq(incidents.reporter, "nurse"),
        isNotClosed,
      ),
    )
    .orderBy(desc(eq(status, "open")), desc(id));
  return report ?? null;
}

/** Without the booking's code, by which the centre's invoices would name the family. */
export async function listCenterIncidents(ctx: Context, page: number) {
  const center = await openCenter(ctx);
  const rows = ctx.db
    .select({ code, kind, severity, status, createdAt, nurseName: fullName })
    .from(incidents)
    .innerJoin(bookings, eq(bookings.id, bookingId))
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, bookings.nurseId))
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .where(eq(bookings.partnerCenterId, center.id));
  return pageOf(rows.orderBy(desc(isNotClosed), sql`case when ${isNotClosed} then ${bySeverity} end`, desc(id)), page);
}
