import { isAbort } from "../power";
import type { Deed } from "./deeds";

export type Told = { visit: string; deed: Deed };

type About = { requestId: number };

type Entry = {
  deeds: Told[];
  /** The clock moves on while a step is under way, so the product may have read any time between these. */
  times: [number, number];
  /** Real order, counted in beginnings and ends of steps. */
  span: [number, number];
  /** It read before it wrote, or wrote twice, so another step in between would change what it did. */
  isFragile: boolean;
};

/** The deeds that the product accepted, in the order that it accepted them, as the people who did them know. */
export function createDiary(clock: { now: Date }) {
  const entries = new Map<number, Entry[]>();
  const cutShort = new Set<number>();
  let ticks = 0;

  return {
    async record(about: About | About[], act: () => Promise<Told[]>, { isFragile = false } = {}) {
      const requestIds = new Set([about].flat().map(({ requestId }) => requestId));
      const [from, begun] = [clock.now.getTime(), ticks++];
      const deeds = await act().catch((error) => {
        if (isFragile && isAbort(error)) for (const requestId of requestIds) cutShort.add(requestId);
        throw error;
      });
      const entry: Entry = { deeds, times: [from, clock.now.getTime()], span: [begun, ticks++], isFragile };
      for (const requestId of requestIds) entries.set(requestId, [...(entries.get(requestId) ?? []), entry]);
    },

    /** For a deed whose circumstances changed while it was under way. */
    loseTrackOf: ({ requestId }: About) => void cutShort.add(requestId),

    /** The story of a booking and its extra time by the earliest clock and by the latest, or null where nobody can say what happened. */
    storiesOf(requestIds: number[]) {
      const own = [...new Set(requestIds.flatMap((id) => entries.get(id) ?? []))].sort((a, b) => a.span[1] - b.span[1]);
      const overlaps = (a: Entry) => own.some((b) => a !== b && a.span[0] < b.span[1] && b.span[0] < a.span[1]);
      if (requestIds.some((id) => cutShort.has(id)) || own.some((entry) => entry.isFragile && overlaps(entry)))
        return null;
      return ([0, 1] as const).map((end) =>
        own.flatMap(({ deeds, times }) => deeds.map((told) => ({ ...told, at: times[end] }))),
      );
    },
  };
}
