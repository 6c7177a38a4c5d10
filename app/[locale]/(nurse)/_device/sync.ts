import type { ActionResult, Refusal } from "@/components/form/use-run";
import { locate } from "@/components/place/locate";
import type { TypedEvent } from "@/lib/visits/inputs";
import type { EventResult } from "@/lib/visits/sync-events";
import { MAX_EVENTS_PER_BATCH } from "@/lib/vocabulary/visits";
import { applyEvent } from "./apply-event";
import { type Entry, listEntries, markRefused, type Owner, removeEntry, saveEntry } from "./outbox-store";
import { forgetDay, meansSignedOut, readDay } from "./saved-day";

/** She waits this long for an answer. After that the event stays queued and she carries on. */
const LIVE_TIMEOUT_MS = 5000;
const QUEUED_TIMEOUT_MS = 30_000;
/** She is at the door. Past this, she goes in without a location. */
const LOCATE_SECONDS = 4;

export type Trouble = "offline" | "unauthenticated";
/** Told of each event that the server has taken. */
type OnTaken = (event: TypedEvent, outcome: "applied" | "sent_to_staff") => void;

const refusalOf = (result?: EventResult): Refusal | undefined =>
  result?.outcome === "refused" ? { code: result.error, details: result.details } : undefined;

async function post({ nurse }: Owner, events: TypedEvent[], isLive: boolean): Promise<EventResult[] | Trouble> {
  try {
    const response = await fetch("/api/nurse/events", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ nurse, sentAt: Date.now(), isLive, events }),
      signal: AbortSignal.timeout(isLive ? LIVE_TIMEOUT_MS : QUEUED_TIMEOUT_MS),
    });
    const { results, error } = await response.json();
    if (!meansSignedOut(error)) return results ?? "offline";
    await forgetDay();
    return "unauthenticated";
  } catch {
    return "offline";
  }
}

/** The saved day learns of it before the queue forgets it, or a signal lost just now would undo a check-in on screen. */
async function settle({ id, event }: Entry, outcome: Parameters<OnTaken>[1], onTaken: OnTaken): Promise<void> {
  if (outcome === "applied") {
    await readDay((day) => ({ ...day, visits: day.visits.map((visit) => applyEvent(visit, event, day.skewMs)) }));
  }
  onTaken(event, outcome);
  await removeEntry(id);
}

const waitingIn = (entries: Entry[]) => entries.filter((entry) => !entry.refusal);

/** While she waits for an answer, the queue must not send the same event as one that she has walked away from. */
let liveSends = 0;

/** Sends what is waiting, oldest first. The server takes each event once, however often or from however many tabs it comes. */
export async function flush(owner: Owner, onTaken: OnTaken): Promise<Trouble | null> {
  const batch = waitingIn(await listEntries(owner)).slice(0, MAX_EVENTS_PER_BATCH);
  if (batch.length === 0 || liveSends > 0) return null;

  const results = await post(
    owner,
    batch.map(({ event }) => event),
    false,
  );
  if (typeof results === "string") return results;
  for (const entry of batch) {
    const result = results.find(({ key }) => key === entry.event.key);
    if (result?.outcome === "refused") await markRefused(entry.id, { code: result.error, details: result.details });
    else if (result) await settle(entry, result.outcome, onTaken);
  }
  return null;
}

async function withLocation(event: TypedEvent): Promise<TypedEvent> {
  const hasCode = event.kind === "check_in" && event.doorCode;
  return "fix" in event ? { ...event, fix: await locate(hasCode ? 1 : LOCATE_SECONDS) } : event;
}

/** Saves the event and, if nothing is ahead of it, tries it at once, so that a wrong code can be put right on the spot. */
export async function submit(owner: Owner, tapped: TypedEvent, onTaken: OnTaken): Promise<ActionResult<unknown>> {
  liveSends++;
  try {
    // Saved before the wait for a location, in which she may pocket the phone.
    const saved = await saveEntry(owner, tapped).catch(() => null);
    const event = await withLocation(tapped);
    const entry = saved && (await saveEntry(owner, event, saved).catch(() => saved));
    if (entry && waitingIn(await listEntries(owner)).length > 1) return {};

    const results = await post(owner, [event], true);
    // With no storage there is no queue, and her form must keep what she typed.
    if (typeof results === "string") return entry ? {} : { serverError: { code: results } };

    const [result] = results;
    if (result && result.outcome !== "refused") {
      await (entry ? settle(entry, result.outcome, onTaken) : onTaken(event, result.outcome));
    } else if (entry) {
      await removeEntry(entry.id);
    }
    return { serverError: refusalOf(result) };
  } finally {
    liveSends--;
  }
}
