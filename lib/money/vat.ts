import { WHOLE_BP } from "./rials";

/** VAT on the platform's commission, down to a rial. It never changes what the family pays or the nurse earns. */
export function vatOn(line: { commissionIrr: bigint; rateBp: number; included: boolean }): bigint {
  const rate = BigInt(line.rateBp);
  return (line.commissionIrr * rate) / (line.included ? WHOLE_BP + rate : WHOLE_BP);
}
