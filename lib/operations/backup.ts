import { createWriteStream } from "node:fs";
import { mkdir, readdir, writeFile } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type { TransactionSql } from "postgres";
import type { Pool } from "@/db/client";
import { folderStorage, type Storage } from "@/lib/files/storage";
import { isMigrated, noTables } from "@/lib/keys/key-check";
import { SetupError } from "@/lib/platform/env";
import { filesOf, liftTimeouts, type Manifest, placesIn, rowsIn, tablesOf } from "./backup-format";

async function saveTables(sql: TransactionSql, folder: string): Promise<Manifest["rows"]> {
  const rows: Manifest["rows"] = {};
  for (const table of await tablesOf(sql)) {
    const source = await sql`copy ${sql(table)} to stdout (header)`.readable();
    await pipeline(
      source,
      createGzip(),
      createWriteStream(placesIn(folder).table(table), { mode: 0o600, flush: true }),
    );
    rows[table] = await rowsIn(sql, table);
  }
  return rows;
}

/** They stay encrypted. An upload that was never put to use may be deleted meanwhile, and is not missed. */
async function saveFiles(sql: TransactionSql, from: Storage, to: Storage): Promise<string[]> {
  const missing: string[] = [];
  for (const { code, storageKey, isKept } of await filesOf(sql)) {
    const sealed = await from.get(storageKey);
    if (sealed) await to.put(storageKey, sealed);
    else if (isKept) missing.push(code);
  }
  return missing;
}

/** One instant of the database, and the files that it names, while the app goes on running. */
export async function backUp(pool: Pool, storage: Storage, folder: string, now: Date): Promise<Manifest> {
  const places = placesIn(folder);
  if (!(await isMigrated(pool))) throw noTables();
  await mkdir(folder, { recursive: true, mode: 0o700 });
  if ((await readdir(folder)).length > 0) throw new SetupError(`${folder} is not empty. Name a new folder.`);
  await mkdir(places.tables);

  const manifest = await pool.$client.begin("isolation level repeatable read read only", async (sql) => {
    await liftTimeouts(sql);
    const migrations = await sql`select hash from drizzle.__drizzle_migrations order by created_at`.values();
    const keys = await sql<Manifest["keys"]>`
      select key_id as "keyId", fingerprint, index_fingerprint as "indexFingerprint", state from encryption_keys`;
    const sequences = await sql`
      select sequencename, last_value::text from pg_sequences where schemaname = 'public' and last_value is not null order by 1`.values();
    return {
      format: 1,
      madeAt: now.toISOString(),
      migrations: migrations.flat(),
      keys,
      rows: await saveTables(sql, folder),
      sequences: Object.fromEntries(sequences),
      missingFiles: await saveFiles(sql, storage, folderStorage(places.files)),
    } satisfies Manifest;
  });
  await writeFile(places.manifest, `${JSON.stringify(manifest, null, 2)}\n`, { mode: 0o600, flush: true });
  return manifest;
}
