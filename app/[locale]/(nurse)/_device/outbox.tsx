"use client";

import { createContext, type ReactNode, use, useState } from "react";
import { DraftSecret } from "@/components/form/draft-secret";
import type { ActionResult } from "@/components/form/use-run";
import { useSchemas } from "@/components/form/use-schemas";
import { askAgain } from "@/components/live/queries";
import { useQuery } from "@/components/live/use-query";
import type { DoorVisit } from "@/lib/visits/door-visits";
import type { Deed, TypedEvent } from "@/lib/visits/inputs";
import { applyEvent } from "./apply-event";
import { type Entry, listEntries, type Owner, removeEntry } from "./outbox-store";
import { startWorker } from "./start-worker";
import { flush, submit, type Trouble } from "./sync";
import { RETRY_SECONDS, useSavedDay } from "./use-saved-day";

type Outbox = {
  entries: Entry[];
  /** What the server has applied since this page was opened. */
  taken: TypedEvent[];
  trouble: Trouble | null;
  /** The visit with what she has done to it since the server drew it. */
  upToDate: (visit: DoorVisit) => DoorVisit;
  /** A deed with `fix: null` is given the phone's location. */
  record: (visit: string, deed: Deed, key?: string) => Promise<ActionResult<unknown>>;
  /** Somebody else has changed what the server holds. */
  catchUp: () => void;
  dismiss: (entry: Entry) => Promise<void>;
};

const OutboxContext = createContext<Outbox | null>(null);

export function useOutbox(): Outbox {
  const outbox = use(OutboxContext);
  if (!outbox) throw new Error("useOutbox needs an OutboxProvider");
  return outbox;
}

type Props = { owner: Owner; onSynced?: () => void; children: ReactNode };

/** All that a nurse records goes through the phone's queue, signal or not, so that there is one path to trust. */
export function OutboxProvider({ owner, onSynced, children }: Props) {
  // Her signal may be gone by the time that she touches a form. On her very first visit the worker goes first, since
  // without it nothing outlives a reload.
  useSchemas(async () => navigator.serviceWorker?.controller ?? startWorker());
  const skewMs = useSavedDay()?.skewMs ?? 0;
  // Bridges the moment between the server taking an event and the page being drawn again.
  const [applied, setApplied] = useState<TypedEvent[]>([]);

  function catchUp() {
    void askAgain("download");
    onSynced?.();
  }

  /** Runs a send, and then brings everything on screen up to date with what it achieved. */
  async function sending<Result>(send: (onTaken: Parameters<typeof flush>[1]) => Promise<Result>): Promise<Result> {
    let isAnyTaken = false;
    const result = await send((event, outcome) => {
      isAnyTaken = true;
      if (outcome === "applied") setApplied((earlier) => [...earlier, event]);
    });
    await askAgain("outbox", "day");
    if (isAnyTaken) catchUp();
    return result;
  }

  const { data: entries = [] } = useQuery({ key: ["outbox", owner], ask: () => listEntries(owner) });
  const { data: trouble = null } = useQuery({
    key: ["flush", owner],
    ask: () => sending((onTaken) => flush(owner, onTaken)),
    seconds: RETRY_SECONDS,
  });

  async function record(visit: string, deed: Deed, key: string = crypto.randomUUID()) {
    const event = { ...deed, key, visit, at: Date.now() };
    const result = await sending((onTaken) => submit(owner, event, onTaken));
    void askAgain("flush");
    // Most refusals mean that the page was out of date.
    if (result.serverError && result.serverError.code !== "offline") onSynced?.();
    return result;
  }

  const waiting = entries.flatMap(({ event, refusal }) => (refusal ? [] : [event]));
  const outbox: Outbox = {
    entries,
    taken: applied,
    trouble,
    record,
    catchUp,
    upToDate: (visit) => [...applied, ...waiting].reduce((latest, event) => applyEvent(latest, event, skewMs), visit),
    dismiss: ({ id }) => removeEntry(id).then(() => askAgain("outbox")),
  };
  return (
    <OutboxContext value={outbox}>
      <DraftSecret secret={owner.key}>{children}</DraftSecret>
    </OutboxContext>
  );
}
