import { useEffect, useState } from "react";

/** Milliseconds passed on this device since `restartKey` changed. Its clock may be wrong, so its date is never used. */
export function useElapsed(restartKey: unknown, everySeconds = 1): number {
  const [tick, setTick] = useState({ restartKey, elapsed: 0 });
  useEffect(() => {
    const startedAt = Date.now();
    const timer = setInterval(() => setTick({ restartKey, elapsed: Date.now() - startedAt }), everySeconds * 1000);
    return () => clearInterval(timer);
  }, [restartKey, everySeconds]);
  return tick.restartKey === restartKey ? tick.elapsed : 0;
}

/** The server's time as it was drawn, moved on by the time that has passed since. */
export function useNow(drawnAt: Date): Date {
  return new Date(drawnAt.getTime() + useElapsed(drawnAt.getTime(), 5));
}
