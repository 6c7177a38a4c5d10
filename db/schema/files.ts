import { index, integer, pgTable, text } from "drizzle-orm/pg-core";
import { id, instant, oneOf, publicCode, refTo } from "../columns";
import { users } from "./identity";

const FILE_PURPOSES = ["photo", "selfie", "document", "statement", "wound"] as const;

/** The bytes are in storage, encrypted. */
export const storedFiles = pgTable(
  "stored_files",
  {
    id: id(),
    code: publicCode(),
    ownerUserId: refTo(() => users.id).notNull(),
    purpose: text({ enum: FILE_PURPOSES }).notNull(),
    storageKey: text().notNull().unique(),
    /** The key that sealed the bytes. A rotation changes the bytes first, so for a moment this can be the older one. */
    keyId: text().notNull(),
    contentType: text().notNull(),
    sizeBytes: integer().notNull(),
    sha256: text().notNull(),
    /** Null while something uses it. */
    deleteAt: instant(),
    createdAt: instant().notNull(),
  },
  (t) => [oneOf("files_purpose", t.purpose, FILE_PURPOSES), index().on(t.deleteAt)],
);
