import { and, eq, inArray, ne } from "drizzle-orm";
import type { Database } from "@/db/client";
import { keyHolders } from "@/db/key-holders";
import type { Keyring } from "@/db/keyring";
import { encryptionKeys } from "@/db/schema";
import { sealedColumns } from "@/db/sealed-columns";
import type { Storage } from "@/lib/files/storage";
import { SetupError } from "@/lib/platform/env";
import { admitKeys, lockKeys } from "./key-check";
import { type Leftover, type Rotation, resealColumn } from "./reseal-column";
import { resealFiles } from "./reseal-files";

const { keyId, state } = encryptionKeys;

async function requireEveryoneSeals(db: Database, keyring: Keyring): Promise<void> {
  const behind = (await keyHolders(db, keyring)).find(({ seals }) => !seals);
  if (behind)
    throw new SetupError(
      `A process running at ${behind.address} does not seal with key "${keyring.newestId}". Restart it with that key first in BALINYAAR_ENCRYPTION_KEYS, then run this again.`,
    );
}

/** From here on the database refuses anything newly sealed with an old key, so the work left can only shrink. */
async function closeOldKeys({ pool, keyring }: Rotation): Promise<void> {
  await admitKeys(pool, keyring, (db) => requireEveryoneSeals(db, keyring));
  const isOld = and(inArray(keyId, keyring.keyIds), ne(keyId, keyring.newestId), eq(state, "active"));
  await pool.transaction(async (db) => {
    await lockKeys(db);
    await requireEveryoneSeals(db, keyring);
    await db.update(encryptionKeys).set({ state: "closed" }).where(isOld);
  });
  // A process that reconnected just before that commit could still be in the middle of a write.
  await requireEveryoneSeals(pool, keyring);
}

/** Re-encrypts everything with the newest key. Its only memory is the data itself, so it can be stopped and run again. */
export async function rotateKeys(rotation: Rotation, storage: Storage) {
  const { pool, keyring } = rotation;
  await closeOldKeys(rotation);

  const inColumns: Leftover[] = [];
  for (const column of await sealedColumns(pool)) inColumns.push(...(await resealColumn(rotation, column)));
  const leftovers = inColumns.concat(await resealFiles(rotation, storage));

  const needed = new Set([keyring.newestId, ...leftovers.map((leftover) => leftover.keyId)]);
  const droppable = keyring.keyIds.filter((id) => !needed.has(id));
  await pool
    .update(encryptionKeys)
    .set({ state: "retired" })
    .where(and(eq(state, "closed"), inArray(keyId, droppable)));
  return { droppable, leftovers };
}
