import { useSyncExternalStore } from "react";

const never = () => () => {};

/** False until the page's script has taken over. On a slow phone, a tap before then would be lost. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}
