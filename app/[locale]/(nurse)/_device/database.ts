import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { Refusal } from "@/components/form/use-run";
import type { OfflineDay } from "@/lib/visits/door-visits";

/** `skewMs` is how far the server's clock was ahead of the phone's. */
export type SavedDay = OfflineDay & { skewMs: number };

type SealedEntry = {
  nurse: string;
  savedAt: number;
  nonce: Uint8Array<ArrayBuffer>;
  event: ArrayBuffer;
  refusal?: Refusal;
};

// What a phone holds outlives releases: add to these records, and change one only through an `upgrade`.
interface Schema extends DBSchema {
  day: { key: "current"; value: SavedDay };
  outbox: { key: number; value: SealedEntry };
}

/** Opens the database for one piece of work. Phones drop idle connections, so none is kept. */
export async function withDatabase<Result>(work: (db: IDBPDatabase<Schema>) => Promise<Result>): Promise<Result> {
  const db = await openDB<Schema>("balinyaar", 1, {
    upgrade(fresh) {
      fresh.createObjectStore("day");
      fresh.createObjectStore("outbox", { autoIncrement: true });
    },
  });
  return work(db).finally(() => db.close());
}
