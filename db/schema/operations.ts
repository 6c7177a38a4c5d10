import { index, integer, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import { type Lane, OUTAGE_KINDS } from "@/lib/vocabulary/operations";
import { id, instant, oneOf, refTo, rule, where } from "../columns";
import { users } from "./identity";

/** Time in which people could not reach us. An installation is held while it has a `restore` with no end. */
export const outages = pgTable(
  "outages",
  {
    id: id(),
    kind: text({ enum: OUTAGE_KINDS }).notNull(),
    startsAt: instant().notNull(),
    endsAt: instant(),
    /** Deadlines have been moved for the time up to here. */
    givenBackUntil: instant().notNull(),
    declaredByAdminId: refTo(() => users.id),
    /** Of a restore: when `catch-up` last got an answer to everything that it asked. */
    caughtUpAt: instant(),
    createdAt: instant().notNull(),
  },
  (t) => [
    oneOf("outages_kind", t.kind, OUTAGE_KINDS),
    rule("outages_end_after_start", "ends_at >= starts_at"),
    uniqueIndex("outages_one_open_per_kind").on(t.kind).where(where("ends_at is null")),
    index().on(t.givenBackUntil),
  ],
);

/** When any server, and Inngest, last showed that it was running. */
export const heartbeats = pgTable("heartbeats", {
  name: text({ enum: ["server", "inngest"] }).primaryKey(),
  beatAt: instant().notNull(),
});

/** A lane whose provider has left its latest calls unanswered. */
export const silentLanes = pgTable("silent_lanes", {
  lane: text().$type<Lane>().primaryKey(),
  failures: integer().notNull(),
  since: instant().notNull(),
  failedAt: instant().notNull(),
});
