import { askAgain } from "@/components/live/queries";
import { useQuery } from "@/components/live/use-query";
import { finishLeaving, isLeaving } from "./leaving";
import { downloadDay, readDay } from "./saved-day";

const DOWNLOAD_MINUTES = 15;
export const RETRY_SECONDS = 10;

/** Undefined while it is being read, and null if this phone holds none. */
export function useSavedDay() {
  return useQuery({ key: ["day"], ask: () => readDay().catch(() => null), seconds: 60 }).data;
}

/**
 * Keeps the saved day fresh, and again whenever `version` changes. Whether it gets through is the true test of a signal:
 * a browser calls itself online on a network that leads nowhere.
 */
export function useDayDownload(version?: string): { isCutOff: boolean } {
  const { isFailing } = useQuery({
    key: ["download", version],
    async ask(signal) {
      await (isLeaving() ? finishLeaving() : downloadDay(signal));
      await askAgain("day");
    },
    seconds: ({ isFailing }) => (isFailing ? RETRY_SECONDS : DOWNLOAD_MINUTES * 60),
    freshSeconds: 60,
  });
  return { isCutOff: isFailing };
}
