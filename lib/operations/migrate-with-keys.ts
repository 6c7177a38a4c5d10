import type { Pool } from "@/db/client";
import type { Keyring } from "@/db/keyring";
import { countUnsealedRequests, sealOldRequests } from "@/lib/booking/seal-old-requests";
import { countUnmovedInstructions, moveOldInstructions } from "@/lib/care-plan/move-old-instructions";
import { admitKeys } from "@/lib/keys/key-check";

/** The part of migrating that needs the keys. `migrate` runs without them too, so a starting server does this again. */
export async function migrateWithKeys(pool: Pool, keyring: Keyring): Promise<void> {
  if ((await countUnsealedRequests(pool)) + (await countUnmovedInstructions(pool)) === 0) return;
  await admitKeys(pool, keyring);
  await sealOldRequests(pool, keyring);
  await moveOldInstructions(pool, keyring);
}
