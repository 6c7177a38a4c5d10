import { readFileSync } from "node:fs";
import type { Env } from "./env";

export type Clock = () => Date;

/** Real time plus the offset that the sandbox keeps in `file`. Read on every call, so that all processes agree. */
export function movableClock(file: string): Clock {
  return () => new Date(Date.now() + JSON.parse(readFileSync(file, "utf8")).offsetMs);
}

export function clockFor(env: Env): Clock {
  const file = env.BALINYAAR_MODE === "sandbox" && env.BALINYAAR_CLOCK_FILE;
  return file ? movableClock(file) : () => new Date();
}
