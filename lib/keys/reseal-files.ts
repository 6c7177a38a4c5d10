import { and, asc, eq, gt, ne } from "drizzle-orm";
import type { Keyring } from "@/db/keyring";
import { storedFiles } from "@/db/schema";
import type { Storage } from "@/lib/files/storage";
import type { Leftover, Rotation } from "./reseal-column";

const FILES_PER_PAGE = 100;

function resealed(keyring: Keyring, sealed: Buffer): Buffer | null {
  try {
    return keyring.sealBytes(keyring.unsealBytes(sealed));
  } catch {
    return null;
  }
}

/** Holds the row's lock throughout, as deleting a file does, so that a deleted file is never written back. */
function resealFile({ pool, keyring }: Rotation, storage: Storage, id: number): Promise<Leftover | undefined> {
  const isThis = eq(storedFiles.id, id);
  return pool.transaction(async (db) => {
    const [file] = await db.select().from(storedFiles).where(isThis).for("no key update");
    if (!file) return;
    const { code, keyId, storageKey, deleteAt } = file;

    const sealed = await storage.get(storageKey);
    // An upload or a deletion that was cut short leaves a row with no bytes, which the timer clears away.
    if (!sealed) return deleteAt ? undefined : { keyId, what: `File ${code} is missing from storage (${storageKey})` };
    const fresh = resealed(keyring, sealed);
    if (!fresh) return { keyId, what: `File ${code} cannot be opened (${storageKey})` };

    await storage.put(storageKey, fresh);
    await db.update(storedFiles).set({ keyId: keyring.newestId }).where(isThis);
  });
}

export async function resealFiles(rotation: Rotation, storage: Storage): Promise<Leftover[]> {
  const { pool, keyring, report } = rotation;
  const { id } = storedFiles;
  const isStale = ne(storedFiles.keyId, keyring.newestId);
  const pageAfter = (last = 0) =>
    pool
      .select({ id })
      .from(storedFiles)
      .where(and(isStale, gt(id, last)))
      .orderBy(asc(id))
      .limit(FILES_PER_PAGE);

  const total = await pool.$count(storedFiles, isStale);
  const leftovers: Leftover[] = [];
  let done = 0;
  for (let page = await pageAfter(); page.length > 0; page = await pageAfter(page.at(-1)?.id)) {
    for (const file of page) {
      const leftover = await resealFile(rotation, storage, file.id);
      if (leftover) leftovers.push(leftover);
      else report({ place: "files", done: ++done, total });
    }
  }
  return leftovers;
}
