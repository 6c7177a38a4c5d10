import { index, pgTable, text, unique, uniqueIndex } from "drizzle-orm/pg-core";
import { DISPUTE_OUTCOMES, DISPUTE_REASONS } from "@/lib/vocabulary/visits";
import { belongsTo, id, instant, oneOf, publicCode, ref, refTo, rule, statusOf, timestamps, where } from "../columns";
import { bookingSessions } from "./bookings";
import { users } from "./identity";
import { refunds } from "./refunds";
import { tickets } from "./support";

/** What the family wrote, and what staff answered, are the messages of its ticket. */
export const visitDisputes = pgTable(
  "visit_disputes",
  {
    id: id(),
    code: publicCode(),
    bookingId: ref().notNull(),
    bookingSessionId: ref().notNull(),
    /** The window that it was raised in. A new decision about the visit opens a new one. */
    windowEndsAt: instant().notNull(),
    ticketId: refTo(() => tickets.id).notNull(),
    reason: text({ enum: DISPUTE_REASONS }).notNull(),
    status: statusOf("visit_disputes"),
    outcome: text({ enum: DISPUTE_OUTCOMES }),
    refundId: refTo(() => refunds.id),
    resolvedByUserId: refTo(() => users.id),
    resolvedAt: instant(),
    ...timestamps(),
  },
  (t) => [
    belongsTo(
      "disputes_visit_of_booking",
      [t.bookingSessionId, t.bookingId],
      [bookingSessions.id, bookingSessions.bookingId],
    ),
    unique("disputes_one_per_window").on(t.bookingSessionId, t.windowEndsAt),
    uniqueIndex("disputes_one_open").on(t.bookingSessionId).where(where("status = 'open'")),
    oneOf("disputes_reason", t.reason, DISPUTE_REASONS),
    rule("disputes_inside_window", "created_at < window_ends_at"),
    rule("disputes_resolved_have_outcome", "(status = 'resolved') = (outcome is not null)"),
    index().on(t.bookingId),
    index().on(t.status, t.id, t.createdAt),
  ],
);
