import { useHydrated } from "./use-hydrated";

/** The root layout leaves it on the body, where a dead end and the offline page can find it with no server. */
export const useSupportPhone = () => (useHydrated() ? document.body.dataset.supportPhone : undefined);
