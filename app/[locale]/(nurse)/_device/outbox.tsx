"use client";

import { useQuery, useQueryClient } from "@tanstack/react-query";
import { createContext, type ReactNode, use, useState } from "react";
import { DraftSecret } from "@/components/form/draft-secret";
import type { ActionResult } from "@/components/form/use-run";
import type { DoorVisit } from "@/lib/visits/door-visits";
import type { Deed, TypedEvent } from "@/lib/visits/inputs";
import { applyEvent } from "./apply-event";
import { type Entry, listEntries, type Owner, removeEntry } from "./outbox-store";
import { flush, submit, type Trouble } from "./sync";
import { DEVICE_QUERY, RETRY_SECONDS, useSavedDay } from "./use-saved-day";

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
  const client = useQueryClient();
  const skewMs = useSavedDay()?.skewMs ?? 0;
  // Bridges the moment between the server taking an event and the page being drawn again.
  const [applied, setApplied] = useState<TypedEvent[]>([]);
  const reread = (name: string) => client.invalidateQueries({ queryKey: [name] });

  function catchUp() {
    void reread("download");
    onSynced?.();
  }

  /** Runs a send, and then brings everything on screen up to date with what it achieved. */
  async function sending<Result>(send: (onTaken: Parameters<typeof flush>[1]) => Promise<Result>): Promise<Result> {
    let isAnyTaken = false;
    const result = await send((event, outcome) => {
      isAnyTaken = true;
      if (outcome === "applied") setApplied((earlier) => [...earlier, event]);
    });
    await Promise.all([reread("outbox"), reread("day")]);
    if (isAnyTaken) catchUp();
    return result;
  }

  const { data: entries = [] } = useQuery({
    ...DEVICE_QUERY,
    queryKey: ["outbox", owner],
    queryFn: () => listEntries(owner),
  });
  const { data: trouble = null } = useQuery({
    ...DEVICE_QUERY,
    queryKey: ["flush", owner],
    queryFn: () => sending((onTaken) => flush(owner, onTaken)),
    refetchInterval: RETRY_SECONDS * 1000,
  });

  async function record(visit: string, deed: Deed, key: string = crypto.randomUUID()) {
    const event = { ...deed, key, visit, at: Date.now() };
    const result = await sending((onTaken) => submit(owner, event, onTaken));
    void reread("flush");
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
    dismiss: ({ id }) => removeEntry(id).then(() => reread("outbox")),
  };
  return (
    <OutboxContext value={outbox}>
      <DraftSecret secret={owner.key}>{children}</DraftSecret>
    </OutboxContext>
  );
}
