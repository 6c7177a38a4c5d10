import { useQuery } from "@tanstack/react-query";
import { finishLeaving, isLeaving } from "./leaving";
import { downloadDay, readDay } from "./saved-day";

const DOWNLOAD_MINUTES = 15;
export const RETRY_SECONDS = 10;

/** For work on the phone's own storage, which must not pause when the browser thinks that it is offline. */
export const DEVICE_QUERY = { networkMode: "always", refetchOnReconnect: "always", retry: false, gcTime: 0 } as const;

/** Undefined while it is being read, and null if this phone holds none. */
export function useSavedDay() {
  const queryFn = () => readDay().catch(() => null);
  return useQuery({ ...DEVICE_QUERY, queryKey: ["day"], queryFn, refetchInterval: 60_000 }).data;
}

/**
 * Keeps the saved day fresh, and again whenever `version` changes. Whether it gets through is the true test of a signal:
 * a browser calls itself online on a network that leads nowhere.
 */
export function useDayDownload(version?: string): { isCutOff: boolean } {
  const { errorUpdatedAt, dataUpdatedAt } = useQuery({
    ...DEVICE_QUERY,
    queryKey: ["download", version],
    async queryFn({ signal, client }) {
      await (isLeaving() ? finishLeaving() : downloadDay(signal));
      await client.invalidateQueries({ queryKey: ["day"] });
      return null;
    },
    staleTime: 60_000,
    refetchInterval: ({ state }) => (state.error ? RETRY_SECONDS * 1000 : DOWNLOAD_MINUTES * 60_000),
  });
  return { isCutOff: errorUpdatedAt > dataUpdatedAt };
}
