import { useEffect, useState } from "react";
import { withStorage } from "@/components/device/storage";

/** As long as a code lives. */
const KEEP_MS = 5 * 60_000;

export const forgetSentStep = (key: string) => withStorage("tab", (storage) => storage.removeItem(key));

/** That a code was sent, and where to. A phone often reloads the page while its owner reads the SMS. */
export function useSentStep<Sent extends object>(key: string) {
  const [step, setStep] = useState<(Sent & { ageSeconds: number }) | null>(null);
  useEffect(() => {
    const kept = withStorage("tab", (storage) => JSON.parse(storage.getItem(key) ?? "null"));
    const ageMs = kept ? Date.now() - kept.at : KEEP_MS;
    if (ageMs < KEEP_MS) setStep({ ...kept, ageSeconds: ageMs / 1000 });
  }, [key]);

  function remember(sent: Sent | null) {
    setStep(sent && { ...sent, ageSeconds: 0 });
    if (sent) withStorage("tab", (storage) => storage.setItem(key, JSON.stringify({ ...sent, at: Date.now() })));
    else forgetSentStep(key);
  }
  return [step, remember] as const;
}
