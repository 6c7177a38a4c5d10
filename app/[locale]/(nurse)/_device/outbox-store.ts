import { openJson, sealJson } from "@/components/device/cipher";
import type { Refusal } from "@/components/form/use-run";
import type { OfflineDay } from "@/lib/visits/door-visits";
import type { TypedEvent } from "@/lib/visits/inputs";
import { withDatabase } from "./database";

// The queue outlives her session, so it is sealed with a key that the server gives only to her.

export type Owner = OfflineDay["owner"];
export type Entry = { id: number; event: TypedEvent; refusal?: Refusal };

/** How long a queue waits for a nurse while someone else is using her phone. */
const ABANDONED_MS = 30 * 24 * 60 * 60_000;

/** Adds to the end of the queue, or in place of an entry. */
export async function saveEntry(owner: Owner, event: TypedEvent, inPlaceOf?: Entry): Promise<Entry> {
  const { nonce, body } = await sealJson(owner.key, event);
  const id = await withDatabase((db) =>
    db.put("outbox", { nurse: owner.nurse, savedAt: Date.now(), nonce, event: body }, inPlaceOf?.id),
  );
  // Asks the browser not to clear this site's storage when the phone runs short.
  navigator.storage?.persist?.().catch(() => {});
  return { id, event };
}

/** Hers, in the order in which she made them. */
export async function listEntries(owner: Owner): Promise<Entry[]> {
  const stored = await withDatabase(async (db) => {
    const hers = [];
    for await (const cursor of db.transaction("outbox", "readwrite").store) {
      if (cursor.value.nurse === owner.nurse) hers.push({ id: cursor.key, ...cursor.value });
      else if (cursor.value.savedAt < Date.now() - ABANDONED_MS) await cursor.delete();
    }
    return hers;
  });
  return Promise.all(
    stored.map(async ({ id, nonce, event, refusal }) => ({
      id,
      event: await openJson(owner.key, { nonce, body: event }),
      refusal,
    })),
  );
}

export const removeEntry = (id: number) => withDatabase((db) => db.delete("outbox", id));

/** It stays, so that she can read why and copy what she wrote, but is never sent again. */
export function markRefused(id: number, refusal: Refusal): Promise<void> {
  return withDatabase(async (db) => {
    const entry = await db.get("outbox", id);
    if (entry) await db.put("outbox", { ...entry, refusal }, id);
  });
}
