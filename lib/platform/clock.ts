import { readFileSync } from "node:fs";

export type Clock = () => Date;

/** Real time plus the offset that the sandbox keeps in `file`. Read on every call, so that all processes agree. */
export function movableClock(file: string): Clock {
  return () => new Date(Date.now() + JSON.parse(readFileSync(file, "utf8")).offsetMs);
}

export function clockFor(env: { BALINYAAR_MODE?: string; BALINYAAR_CLOCK_FILE?: string }): Clock {
  const file = env.BALINYAAR_MODE === "sandbox" && env.BALINYAAR_CLOCK_FILE;
  return file ? movableClock(file) : () => new Date();
}
