import type { bookingSessions, bookings } from "@/db/schema";

export type Booking = typeof bookings.$inferSelect;
export type Visit = typeof bookingSessions.$inferSelect;
/** Its booking is as staffed: see db/staffing.ts. */
export type BookedVisit = { booking: Booking; visit: Visit };
