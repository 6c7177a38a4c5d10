import { useEffect, useState } from "react";
import { withStorage } from "@/components/device/storage";

export type Sent = { phone: string; resendInSeconds: number; mayNotArrive?: boolean };

const KEY = "sent-code";
/** As long as a code lives. */
const KEEP_MS = 5 * 60_000;

export const forgetSentCode = () => withStorage("tab", (storage) => storage.removeItem(KEY));

function remembered(): Sent | null {
  const kept = withStorage("tab", (storage) => JSON.parse(storage.getItem(KEY) ?? "null"));
  const ageMs = kept ? Date.now() - kept.at : KEEP_MS;
  return ageMs < KEEP_MS ? { ...kept, resendInSeconds: Math.max(0, kept.resendInSeconds - ageMs / 1000) } : null;
}

/** A phone often reloads the page while its owner reads the SMS, and asking again would cancel that code. */
export function useSentCode() {
  const [sent, setSent] = useState<Sent | null>(null);
  useEffect(() => setSent(remembered()), []);

  function remember(next: Sent | null) {
    setSent(next);
    if (next) withStorage("tab", (storage) => storage.setItem(KEY, JSON.stringify({ ...next, at: Date.now() })));
    else forgetSentCode();
  }
  return [sent, remember] as const;
}
