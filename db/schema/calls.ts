import { index, pgTable, smallint, text } from "drizzle-orm/pg-core";
import { CALLER_CHECKS } from "@/lib/vocabulary/support";
import { id, instant, publicCode, refTo, rule, sealed, timestamps } from "../columns";
import { users } from "./identity";

/** One telephone call to support. */
export const supportCalls = pgTable(
  "support_calls",
  {
    id: id(),
    code: publicCode(),
    takenByUserId: refTo(() => users.id).notNull(),
    /** The number that the caller says is theirs, and its account once it has one. */
    phone: sealed().notNull(),
    userId: refTo(() => users.id),
    notes: sealed(),
    /** Of the code that was texted for this call. It signs nobody in. */
    checkCodeHash: text(),
    checkCodeExpiresAt: instant(),
    wrongCodes: smallint().notNull().default(0),
    checkedBy: text({ enum: CALLER_CHECKS }),
    checkedAt: instant(),
    endedAt: instant(),
    ...timestamps(),
  },
  (t) => [index().on(t.userId), rule("calls_check_dated", "(checked_by is null) = (checked_at is null)")],
);
