import { readFileSync } from "node:fs";
import { launch } from "@/cli/children";
import { rounded } from "../figures";
import { type Lab, PRESENT, type Site } from "../lab";
import type { Measure } from "./measure";

/** In a process of its own, so that the peak memory is the batch's. */
async function payOut(
  lab: Lab,
  { env }: Site,
): Promise<{ seconds: number; peakMb: number; nurses: number; visits: number }> {
  const file = lab.inDataDir("payout.json");
  lab.setClock(PRESENT);
  const child = lab.track(launch({ name: "payout", script: "bench/measures/pay-out.ts", args: [file], env }));
  if ((await child.exited) !== 0) throw child.failure;
  return JSON.parse(readFileSync(file, "utf8"));
}

export const payouts: Measure = async ({ lab, large, small }) => {
  const batches = { small: await payOut(lab, small), large: await payOut(lab, large) };
  return {
    payout_growth: rounded(batches.large.seconds / batches.small.seconds),
    payout_peak_memory_mb: batches.large.peakMb,
    payout_batches: batches,
  };
};
