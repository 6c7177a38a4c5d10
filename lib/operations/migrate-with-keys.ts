import type { Pool } from "@/db/client";
import type { Keyring } from "@/db/keyring";
import { countUnhashedContacts, hashOldContacts } from "@/lib/booking/hash-old-contacts";
import { countUnsealedRequests, sealOldRequests } from "@/lib/booking/seal-old-requests";
import { admitKeys } from "@/lib/keys/key-check";

/** The part of migrating that needs the keys. `migrate` runs without them too, so a starting server does this again. */
export async function migrateWithKeys(pool: Pool, keyring: Keyring): Promise<void> {
  if ((await countUnsealedRequests(pool)) + (await countUnhashedContacts(pool)) === 0) return;
  await admitKeys(pool, keyring);
  await sealOldRequests(pool, keyring);
  await hashOldContacts(pool, keyring);
}
