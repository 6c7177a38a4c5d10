import { mayHaveContactNumber } from "@/lib/iran";
import type { Tx } from "@/lib/platform/transaction";
import { raiseAlert, type Subject } from "./alerts";

/** Tells support of text between a family and a nurse that holds, or may hold, a way to reach or pay someone. */
export async function reportContactNumber(
  tx: Tx,
  text: string | null,
  { code, ...place }: { about: Subject; code: string; bookingId?: number },
): Promise<void> {
  if (text && mayHaveContactNumber(text)) await raiseAlert(tx, { type: "fraud_signal", ...place, evidence: { code } });
}
