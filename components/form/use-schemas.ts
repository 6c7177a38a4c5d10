import { useQuery } from "@/components/live/use-query";
import { loadSchemas, type Schemas } from "./load-schemas";

const RETRY_SECONDS = 2;

/** The schemas once they have come, for what cannot wait until a form is touched. `first` is finished before they are fetched. */
export function useSchemas(first?: () => Promise<unknown>): Schemas | undefined {
  return useQuery({
    key: ["schemas", first !== undefined],
    async ask() {
      await first?.();
      return loadSchemas();
    },
    seconds: ({ isFailing }) => isFailing && RETRY_SECONDS,
  }).data;
}
