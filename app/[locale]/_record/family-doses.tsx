"use client";

import { useRef } from "react";
import { DoseRows, type ListedSlot } from "@/components/care/dose-rows";
import type { Giver } from "@/components/care/dose-sheet";
import type { ActionResult } from "@/components/form/use-run";
import { useNow } from "@/components/live/use-elapsed";
import type { Entry, Plan } from "@/lib/care-rules/plan";
import { familyDoseAction, retractDoseAction } from "./actions";

type Props = { patient: string; slots: ListedSlot[]; plan: Plan; entries: Entry[]; now: Date; mayRecord: boolean };

export function FamilyDoses({ patient, slots, plan, entries, mayRecord, ...drawn }: Props) {
  const known = { plan, entries, now: useNow(drawn.now) };
  const unanswered = useRef(new Map<string, string>());

  /** A try whose answer was lost is sent again under the same key, or it would be a second dose. */
  async function once(about: string, send: (key: string) => Promise<ActionResult<unknown>>) {
    const key = unanswered.current.get(about) ?? crypto.randomUUID();
    unanswered.current.set(about, key);
    const result = await send(key);
    unanswered.current.delete(about);
    return result;
  }

  const giver: Giver = {
    ...known,
    answer: (_kind, answer) =>
      once(`${answer.item} ${answer.due} ${answer.skipped}`, (key) => familyDoseAction({ ...answer, patient, key })),
    retract: ({ key: corrects }, words) =>
      once(corrects, (key) => retractDoseAction({ patient, key, corrects, words })),
  };
  return <DoseRows slots={slots} known={known} giver={mayRecord ? giver : undefined} />;
}
