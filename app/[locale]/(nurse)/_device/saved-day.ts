import type { OfflineDay } from "@/lib/visits/door-visits";
import { type SavedDay, withDatabase } from "./database";
import { isLeaving } from "./leaving";

const TIMEOUT_MS = 20_000;

const withDates = (name: string, value: unknown) =>
  name.endsWith("At") && typeof value === "string" ? new Date(value) : value;

/** A carrier's own block page can be a 403 too, so only our own words count. */
export const meansSignedOut = (error: unknown) => error === "unauthenticated" || error === "forbidden";

/** Removes every patient from this phone, with the key to the outbox. What is in the outbox waits for her return. */
export async function forgetDay(): Promise<void> {
  // A browser that refuses storage has nothing to forget.
  await withDatabase((db) => db.clear("day")).catch(() => {});
}

/** Reads the saved day, dropping for good any visit whose time on this phone is up. */
export function readDay(change = (day: SavedDay) => day): Promise<SavedDay | null> {
  return withDatabase(async (db) => {
    const { store, done } = db.transaction("day", "readwrite");
    const saved = await store.get("current");
    const isKept = ({ forgetAt }: SavedDay["visits"][number]) => forgetAt.getTime() > Date.now() + (saved?.skewMs ?? 0);
    const day = saved && change({ ...saved, visits: saved.visits.filter(isKept) });
    await Promise.all([day && store.put(day, "current"), done]);
    return day ?? null;
  });
}

/** Replaces the saved day with the server's. If she is no longer signed in, it is wiped instead. */
export async function downloadDay(cancelled: AbortSignal): Promise<void> {
  const response = await fetch("/api/nurse/day", { signal: AbortSignal.timeout(TIMEOUT_MS) });
  const day: OfflineDay & { error?: string } = JSON.parse(await response.text(), withDates);
  if (meansSignedOut(day.error)) return forgetDay();
  if (!response.ok) throw new Error(`The day answered ${response.status}`);
  const skewMs = day.fetchedAt.getTime() - Date.now();
  // She may have signed out while it was on its way.
  await withDatabase(async (db) => cancelled.aborted || isLeaving() || db.put("day", { ...day, skewMs }, "current"));
}
