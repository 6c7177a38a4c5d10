import { useQuery } from "@tanstack/react-query";
import { downloadDay, readDay } from "./saved-day";

const DOWNLOAD_MINUTES = 15;

/** For work on the phone's own storage, which must not pause when the browser thinks that it is offline. */
export const DEVICE_QUERY = { networkMode: "always", refetchOnReconnect: "always", retry: false, gcTime: 0 } as const;

/** Undefined while it is being read, and null if this phone holds none. */
export function useSavedDay() {
  const queryFn = () => readDay().catch(() => null);
  return useQuery({ ...DEVICE_QUERY, queryKey: ["day"], queryFn, refetchInterval: 60_000 }).data;
}

/** Keeps the saved day fresh for as long as there is a signal. `version` changes when it is known to be out of date. */
export function useDayDownload(version?: string): void {
  useQuery({
    ...DEVICE_QUERY,
    queryKey: ["download", version],
    async queryFn({ signal, client }) {
      await downloadDay(signal);
      await client.invalidateQueries({ queryKey: ["day"] });
      return null;
    },
    staleTime: 60_000,
    refetchInterval: DOWNLOAD_MINUTES * 60_000,
  });
}
