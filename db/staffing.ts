import { getTableColumns, sql } from "drizzle-orm";
import { bookingSessions, bookings } from "./schema";

// A covered visit has a nurse, a service and a centre of its own. Whatever is about one visit gets its booking "as
// staffed", with those three in place of the booking's, so that it needs no case for cover.

type Staffing = Pick<typeof bookingSessions.$inferSelect, "nurseId" | "variantId" | "partnerCenterId">;

export const asStaffed = <Booking extends Staffing>(booking: Booking, visit?: Staffing | null): Booking =>
  visit
    ? { ...booking, nurseId: visit.nurseId, variantId: visit.variantId, partnerCenterId: visit.partnerCenterId }
    : booking;

const ofVisitIfAny = (column: keyof Staffing) =>
  sql`case when ${bookingSessions.id} is null then ${bookings[column]} else ${bookingSessions[column]} end`;

/** For a query that joins a booking, and a visit of it or none. */
export const STAFFED_BOOKING = {
  ...getTableColumns(bookings),
  nurseId: ofVisitIfAny("nurseId").mapWith(Number),
  variantId: ofVisitIfAny("variantId").mapWith(Number),
  partnerCenterId: ofVisitIfAny("partnerCenterId").mapWith((id): number | null => Number(id)),
};
