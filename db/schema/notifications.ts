import { index, integer, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import { id, instant, oneOf, refTo, sealed, where } from "../columns";
import { users } from "./identity";

/** Holds a type and public codes only; the words are chosen in the reader's language when shown. */
export const notifications = pgTable(
  "notifications",
  {
    id: id(),
    userId: refTo(() => users.id).notNull(),
    type: text().notNull(),
    dataJson: jsonb().$type<{ code: string }>().notNull(),
    readAt: instant(),
    createdAt: instant().notNull(),
  },
  (t) => [
    index().on(t.userId, t.id),
    index("notifications_read").on(t.createdAt).where(where("read_at is not null")),
    index("notifications_unread").on(t.userId).where(where("read_at is null")),
  ],
);

const SMS_STATUSES = ["queued", "sent", "failed"] as const;

/** Written in the transaction that causes it and sent after the commit. */
export const smsMessages = pgTable(
  "sms_messages",
  {
    id: id(),
    userId: refTo(() => users.id).notNull(),
    /** For a message to a number that the account is leaving. */
    toPhone: sealed(),
    template: text().notNull(),
    token: text().notNull(),
    status: text({ enum: SMS_STATUSES }).notNull(),
    attempts: integer().notNull().default(0),
    nextAttemptAt: instant(),
    /** From then on its words would mislead, and it is not sent. */
    expiresAt: instant().notNull(),
    /** Kavenegar's last refusal, or a word of ours. */
    failureCode: text(),
    failedAt: instant(),
    createdAt: instant().notNull(),
  },
  (t) => [
    oneOf("sms_status", t.status, SMS_STATUSES),
    index("sms_failed").on(t.failedAt).where(where("failed_at is not null")),
    index("sms_failed_of_user").on(t.userId).where(where("failed_at is not null")),
    index("sms_to_expire").on(t.expiresAt).where(where("status = 'queued'")),
    index("sms_to_send").on(t.nextAttemptAt).where(where("next_attempt_at is not null")),
  ],
);
