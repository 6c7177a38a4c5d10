import { join } from "node:path";
import type { Sql, TransactionSql } from "postgres";
import * as z from "zod";
import { encryptionKeys } from "@/db/schema";

/** Written last, so a folder without it is a backup that did not finish. */
export const manifestSchema = z.object({
  format: z.literal(1),
  madeAt: z.iso.datetime(),
  /** The hash of each migration that the tables had been through. */
  migrations: z.array(z.string()),
  /** Fingerprints only. The keys themselves are never in the folder. */
  keys: z.array(
    z.object({
      keyId: z.string(),
      fingerprint: z.string(),
      indexFingerprint: z.string(),
      state: z.enum(encryptionKeys.state.enumValues),
    }),
  ),
  rows: z.record(z.string().regex(/^\w+$/), z.int()),
  sequences: z.record(z.string(), z.string()),
  /** Codes of the files that have a row and were not in storage. */
  missingFiles: z.array(z.string()),
});

export type Manifest = z.output<typeof manifestSchema>;

export const placesIn = (folder: string) => ({
  manifest: join(folder, "manifest.json"),
  tables: join(folder, "tables"),
  table: (name: string) => join(folder, "tables", `${name}.tsv.gz`),
  files: join(folder, "files"),
});

export async function tablesOf(sql: Sql | TransactionSql): Promise<string[]> {
  const rows = await sql<
    { tablename: string }[]
  >`select tablename from pg_tables where schemaname = 'public' order by 1`;
  return rows.map(({ tablename }) => tablename);
}

export async function rowsIn(sql: Sql | TransactionSql, table: string): Promise<number> {
  return Number((await sql`select count(*) from ${sql(table)}`)[0]?.count);
}

type FileRow = { code: string; storageKey: string; isKept: boolean };

export const filesOf = (sql: TransactionSql) =>
  sql<FileRow[]>`select code, storage_key as "storageKey", delete_at is null as "isKept" from stored_files order by id`;

/** Copying files can outlast the limit that guards against a frozen server. */
export const liftTimeouts = (sql: TransactionSql) => sql`set local idle_in_transaction_session_timeout = 0`;
