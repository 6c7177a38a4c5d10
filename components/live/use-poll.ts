import { PATIENCE_SECONDS } from "./queries";
import { useQuery } from "./use-query";

/**
 * Keeps what the server drew up to date, pausing while the tab is hidden. `rendered` is part of the key, so a fresh
 * render always wins over an older poll.
 */
export function usePoll<Data>(url: string, rendered: Data, seconds: number, { evenHidden = false } = {}) {
  const { data, isFailing } = useQuery({
    key: [url, rendered],
    async ask(signal): Promise<Data> {
      const response = await fetch(url, { signal });
      if (!response.ok) throw new Error(`Polling answered ${response.status}`);
      return response.json();
    },
    isDrawn: true,
    seconds,
    freshSeconds: seconds,
    evenHidden,
    patienceSeconds: PATIENCE_SECONDS,
  });
  return { data: data ?? rendered, isFailing };
}
