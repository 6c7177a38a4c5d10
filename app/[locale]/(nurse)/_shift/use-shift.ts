import { useEffect, useEffectEvent } from "react";
import type { Giver } from "@/components/care/dose-sheet";
import { useQuery } from "@/components/live/use-query";
import { isScored } from "@/lib/care-rules/plan";
import type { DoorVisit, ShiftRecord } from "@/lib/visits/door-visits";
import { isDangerous } from "@/lib/vitals";
import { useOutbox } from "../_device/outbox";

export type ShiftProps = { visit: DoorVisit; record: ShiftRecord; now: Date };

export function useGiver({ visit, record: { plan, entries }, now }: ShiftProps): Giver {
  const { record } = useOutbox();
  return {
    ...{ plan, entries, now },
    answer: (kind, answer) => record(visit.code, { kind, ...answer }),
    retract: ({ key }, words) => record(visit.code, { kind: "retraction", corrects: key, words }),
  };
}

const POLL_SECONDS = 15;

/**
 * Fetches the record again when somebody else changes it, so that a second dose is warned of in time. Returns since
 * when it may be out of date, or null while it is known not to be.
 */
export function useStaleSince({ visit, record }: ShiftProps): Date | null {
  const { entries, catchUp } = useOutbox();
  const isDrained = entries.every(({ refusal }) => refusal);
  const { data, isFailing } = useQuery({
    key: ["shift", visit.code],
    async ask(): Promise<{ version: string; at: string }> {
      const response = await fetch(`/api/nurse/visits/${visit.code}${isDrained ? "?drained" : ""}`, {
        signal: AbortSignal.timeout(10_000),
      });
      if (!response.ok) throw new Error(`The shift answered ${response.status}`);
      return response.json();
    },
    seconds: POLL_SECONDS,
  });
  const isBehind = data !== undefined && data.version !== record.version && new Date(data.at) >= record.readAt;
  const onAnswer = useEffectEvent(() => isBehind && catchUp());
  useEffect(() => void (data && onAnswer()), [data]);
  if (!isFailing) return null;
  return data && !isBehind && new Date(data.at) > record.readAt ? new Date(data.at) : record.readAt;
}

const DANGER_MS = 60 * 60_000;

/** Her latest dangerous reading, for an hour. A later one of other things does not say that the danger has passed. */
export function recentDanger(record: ShiftRecord | null | undefined, now: Date) {
  return record?.entries
    .filter(isScored)
    .find(
      ({ isMine, isCorrected, details, writtenAt }) =>
        isMine && !isCorrected && isDangerous(details.assessment) && now.getTime() - writtenAt.getTime() < DANGER_MS,
    );
}
