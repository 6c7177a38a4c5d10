import { useQuery } from "@tanstack/react-query";

/**
 * Keeps what the server drew up to date, pausing while the tab is hidden or the phone is offline. `rendered` is part
 * of the key, so a fresh render always wins over an older poll.
 */
export function usePoll<Data>(url: string, rendered: Data, seconds: number, { evenHidden = false } = {}): Data {
  const { data } = useQuery({
    queryKey: [url, rendered],
    async queryFn({ signal }): Promise<Data> {
      const response = await fetch(url, { signal });
      if (!response.ok) throw new Error(`Polling answered ${response.status}`);
      return response.json();
    },
    initialData: rendered,
    staleTime: seconds * 1000,
    refetchInterval: seconds * 1000,
    refetchIntervalInBackground: evenHidden,
    gcTime: 0,
  });
  return data ?? rendered;
}
