import { createReadStream } from "node:fs";
import { readFile } from "node:fs/promises";
import { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import type { TransactionSql } from "postgres";
import { exclusively, type Pool } from "@/db/client";
import type { Keyring } from "@/db/keyring";
import { buildSchema, knownMigrations } from "@/db/migrate";
import { appliedMigrations } from "@/db/schema-state";
import { folderStorage, type Storage } from "@/lib/files/storage";
import { checkAgainstRecords } from "@/lib/keys/key-check";
import { SetupError } from "@/lib/platform/env";
import { filesOf, liftTimeouts, type Manifest, manifestSchema, placesIn, rowsIn, tablesOf } from "./backup-format";
import { markAsRestored, migrate } from "./migrate";
import { migrateWithKeys } from "./migrate-with-keys";

const damaged = (what: string) => new SetupError(`The backup is damaged: ${what}. Nothing was restored.`);

async function readManifest(folder: string): Promise<Manifest> {
  const manifest = await readFile(placesIn(folder).manifest, "utf8")
    .then((text) => manifestSchema.parse(JSON.parse(text)))
    .catch(() => {
      throw new SetupError(`${folder} is not a finished backup: its manifest.json is missing or cannot be read.`);
    });
  const known = knownMigrations();
  if (manifest.migrations.some((hash, index) => hash !== known[index]?.hash))
    throw new SetupError("This backup was made by a later release. Restore it with that one.");
  return manifest;
}

/** Read through before any is loaded, since a COPY that breaks off takes its connection with it. */
async function requireWholeTables(folder: string, { rows }: Manifest): Promise<void> {
  for (const table of Object.keys(rows)) {
    const nowhere = new Writable({ write: (_chunk, _encoding, done) => done() });
    await pipeline(createReadStream(placesIn(folder).table(table)), createGunzip(), nowhere).catch(() => {
      throw damaged(`the table ${table} cannot be read`);
    });
  }
}

/** Tables with nothing in them will do, since that is what a restore leaves if it fails. */
async function requireEmpty(pool: Pool, manifest: Manifest): Promise<void> {
  const inUse = new SetupError("DATABASE_URL leads to a database that is in use. Restore into a new one.");
  if ((await appliedMigrations(pool)).length > manifest.migrations.length) throw inUse;
  for (const table of await tablesOf(pool.$client)) if ((await rowsIn(pool.$client, table)) > 0) throw inUse;
}

/** The triggers would refuse a row that is born finished. Foreign keys are added back, which checks every row. */
async function loadTables(sql: TransactionSql, folder: string, manifest: Manifest): Promise<void> {
  const tables = await tablesOf(sql);
  const links = await sql<{ owner: string; name: string; definition: string }[]>`
    select conrelid::regclass::text as owner, quote_ident(conname) as name, pg_get_constraintdef(oid) as definition
    from pg_constraint where contype = 'f' and connamespace = 'public'::regnamespace`;
  for (const { owner, name } of links) await sql.unsafe(`alter table ${owner} drop constraint ${name}`);

  for (const table of tables) {
    if (!(table in manifest.rows)) throw damaged(`it lacks the table ${table}`);
    await sql`alter table ${sql(table)} disable trigger user`;
    const target = await sql`copy ${sql(table)} from stdin (header match)`.writable();
    await pipeline(createReadStream(placesIn(folder).table(table)), createGunzip(), target);
    await sql`alter table ${sql(table)} enable trigger user`;
    if ((await rowsIn(sql, table)) !== manifest.rows[table]) throw damaged(`the table ${table} has lost rows`);
  }

  for (const { owner, name, definition } of links)
    await sql.unsafe(`alter table ${owner} add constraint ${name} ${definition}`);
  for (const [name, value] of Object.entries(manifest.sequences))
    await sql`select setval(quote_ident(${name}), ${value})`;
}

async function loadFiles(sql: TransactionSql, from: Storage, to: Target, { missingFiles }: Manifest): Promise<void> {
  for (const { code, storageKey, isKept } of await filesOf(sql)) {
    const sealed = await from.get(storageKey);
    if (!sealed && (!isKept || missingFiles.includes(code))) continue;
    if (!sealed || !opens(to.keyring, sealed)) throw damaged(`the file ${code} cannot be read`);
    await to.storage.put(storageKey, sealed);
  }
}

function opens(keyring: Keyring, sealed: Buffer): boolean {
  try {
    return Boolean(keyring.unsealBytes(sealed));
  } catch {
    return false;
  }
}

type Target = { pool: Pool; storage: Storage; keyring: Keyring };

/** Fills an empty database as it stood when the backup was made. It needs no superuser. */
export async function loadBackup(target: Target, folder: string, { isToBeHeld = false } = {}): Promise<Manifest> {
  const { pool, keyring } = target;
  const manifest = await readManifest(folder);
  checkAgainstRecords(manifest.keys, keyring);
  await requireWholeTables(folder, manifest);

  await exclusively(pool, "migrate", async () => {
    await requireEmpty(pool, manifest);
    await buildSchema(pool, manifest.migrations.length);
    await pool.$client.begin(async (sql) => {
      await liftTimeouts(sql);
      await loadTables(sql, folder, manifest);
      await loadFiles(sql, folderStorage(placesIn(folder).files), target, manifest);
      if (isToBeHeld) await markAsRestored(sql, manifest.madeAt);
    });
  });
  return manifest;
}

/** Loads a backup of this release or any earlier one, and migrates it. The installation is then held. */
export async function restore(target: Target, folder: string, now: Date): Promise<Manifest> {
  const manifest = await loadBackup(target, folder, { isToBeHeld: true });
  await migrate(target.pool, now);
  await migrateWithKeys(target.pool, target.keyring);
  await target.pool.$client`analyze`;
  return manifest;
}
