import { pgTable } from "drizzle-orm/pg-core";
import { id, instant, refTo, sealed } from "../columns";
import { userSessions, users } from "./identity";
import { smsMessages } from "./notifications";

/** A move to a new number that the old one has not agreed to, and so has time to stop. */
export const phoneChanges = pgTable("phone_changes", {
  id: id(),
  userId: refTo(() => users.id)
    .notNull()
    .unique(),
  /** The move lapses if this session is signed out. */
  sessionId: refTo(() => userSessions.id).notNull(),
  phone: sealed().notNull(),
  /** The warning to the old number. */
  smsMessageId: refTo(() => smsMessages.id).notNull(),
  appliesAt: instant().notNull(),
  createdAt: instant().notNull(),
});
