import { sql } from "drizzle-orm";
import { index, jsonb, pgTable, text, unique, uniqueIndex } from "drizzle-orm/pg-core";
import type { Localized } from "@/lib/i18n/locales";
import { CONCERNS, type TicketTopic } from "@/lib/vocabulary/support";
import { flag, id, instant, oneOf, publicCode, ref, refTo, rule, sealed, timestamps, where } from "../columns";
import { bookingSessions, bookings } from "./bookings";
import { users } from "./identity";

const TICKET_CATEGORIES = ["coordination", "support", "refund"] as const;
const TICKET_STATUSES = ["open", "waiting", "closed"] as const;

/** An index is on this very text, so queries take it from here. */
export const IS_ALARM = `topic in ('${["emergency", ...CONCERNS].join("', '")}')`;

export const tickets = pgTable(
  "tickets",
  {
    id: id(),
    referenceCode: publicCode(),
    category: text({ enum: TICKET_CATEGORIES }).notNull(),
    status: text({ enum: TICKET_STATUSES }).notNull(),
    topic: text().$type<TicketTopic>().notNull(),
    bookingId: refTo(() => bookings.id),
    openedByUserId: refTo(() => users.id),
    assignedToAdminId: refTo(() => users.id),
    /** Internal notes do not move this, or the order of a user's list would give them away. */
    lastMessageAt: instant(),
    closedAt: instant(),
    ...timestamps(),
  },
  (t) => [
    oneOf("tickets_category", t.category, TICKET_CATEGORIES),
    oneOf("tickets_status", t.status, TICKET_STATUSES),
    uniqueIndex("tickets_one_coordination").on(t.bookingId).where(where("category = 'coordination'")),
    index("tickets_for_staff").on(t.status, t.lastMessageAt, t.id).where(where("category <> 'coordination'")),
    index("tickets_alarms_first")
      .on(sql.raw(`(${IS_ALARM}) desc`), t.lastMessageAt, t.id)
      .where(where("category <> 'coordination' and status = 'open'")),
    index("tickets_with_conversation")
      .on(t.lastMessageAt, t.id)
      .where(where("category = 'coordination' and status <> 'closed' and last_message_at > created_at")),
    index("tickets_assigned").on(t.assignedToAdminId).where(where("assigned_to_admin_id is not null")),
    index().on(t.bookingId),
    rule("tickets_coordination_has_booking", "category <> 'coordination' or booking_id is not null"),
  ],
);

export const ticketParticipants = pgTable(
  "ticket_participants",
  {
    id: id(),
    ticketId: refTo(() => tickets.id).notNull(),
    userId: refTo(() => users.id).notNull(),
    lastReadMessageId: ref().notNull().default(0),
  },
  (t) => [unique("participants_listed_once").on(t.ticketId, t.userId), index().on(t.userId)],
);

export const ticketMessages = pgTable(
  "ticket_messages",
  {
    id: id(),
    code: publicCode(),
    ticketId: refTo(() => tickets.id).notNull(),
    senderUserId: refTo(() => users.id).notNull(),
    body: sealed().notNull(),
    isInternal: flag(false),
    hasContactNumber: flag(false),
    createdAt: instant().notNull(),
  },
  (t) => [index().on(t.ticketId)],
);

/** What staff need to see to judge an alert. Nothing sealed belongs here. */
export type AlertEvidence = {
  /** The public code that staff would search for. */
  code: string;
  nurseName?: string;
  credential?: Localized;
  gateway?: Localized;
  visits?: { booking: string; startsAt: string }[];
  visit?: string;
  visitNumber?: number;
  distanceMeters?: number;
  stayedMinutes?: number;
  bookedMinutes?: number;
  downMinutes?: number;
  amountIrr?: string;
  reference?: string;
  rating?: number;
  problemCount?: number;
  template?: string;
};

const ALERT_SEVERITIES = ["low", "medium", "high"] as const;
const ALERT_STATUSES = ["open", "resolved"] as const;

export const supportAlerts = pgTable(
  "support_alerts",
  {
    id: id(),
    code: publicCode(),
    type: text().notNull(),
    severity: text({ enum: ALERT_SEVERITIES }).notNull(),
    status: text({ enum: ALERT_STATUSES }).notNull(),
    entityType: text().notNull(),
    entityId: ref().notNull(),
    bookingId: refTo(() => bookings.id),
    /** Set when the alert holds this visit's pay for as long as it is open. */
    heldSessionId: refTo(() => bookingSessions.id),
    evidenceJson: jsonb().$type<AlertEvidence>().notNull(),
    assignedToAdminId: refTo(() => users.id),
    resolvedByUserId: refTo(() => users.id),
    resolvedAt: instant(),
    ...timestamps(),
  },
  (t) => [
    oneOf("alerts_severity", t.severity, ALERT_SEVERITIES),
    oneOf("alerts_status", t.status, ALERT_STATUSES),
    uniqueIndex("alerts_one_open_per_cause").on(t.type, t.entityType, t.entityId).where(where("status = 'open'")),
    rule("alerts_resolution_dated", "(status = 'resolved') = (resolved_at is not null)"),
    index("alerts_open").on(t.createdAt, t.id, t.type, t.severity, t.assignedToAdminId).where(where("status = 'open'")),
    index("alerts_most_pressing_first")
      .on(sql`array_position(array['high', 'medium', 'low'], severity)`, t.createdAt, t.id)
      .where(where("status = 'open'")),
    index("alerts_resolved").on(t.resolvedAt).where(where("status = 'resolved'")),
    index().on(t.bookingId),
    index("alerts_holding_pay").on(t.heldSessionId).where(where("status = 'open'")),
  ],
);

/** An alert's trail: who took it, what they found, and how it ended. */
export const supportAlertNotes = pgTable(
  "support_alert_notes",
  {
    id: id(),
    alertId: refTo(() => supportAlerts.id).notNull(),
    /** Null when the cause went away by itself. */
    authorUserId: refTo(() => users.id),
    kind: text({ enum: ["assigned", "note", "resolved"] }).notNull(),
    assigneeUserId: refTo(() => users.id),
    body: sealed(),
    createdAt: instant().notNull(),
  },
  (t) => [index().on(t.alertId)],
);
