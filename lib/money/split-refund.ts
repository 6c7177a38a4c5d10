import { floorToToman } from "./rials";

/**
 * Divides a refund of one visit between the platform's fee and the nurse's pay. The fee leg is taken from the
 * running total, so that rounding never accumulates over several partial refunds.
 */
export function splitRefund(refund: {
  grossIrr: bigint;
  commissionIrr: bigint;
  /** What earlier refunds of this visit add up to. */
  refundedIrr: bigint;
  amountIrr: bigint;
}): { feeLegIrr: bigint; nurseLegIrr: bigint } {
  const { grossIrr, commissionIrr, refundedIrr, amountIrr } = refund;
  if (amountIrr < 0n || refundedIrr < 0n || refundedIrr + amountIrr > grossIrr) {
    throw new RangeError("A refund cannot exceed what is left of the visit");
  }

  const feeUpTo = (total: bigint) => (total === 0n ? 0n : floorToToman((commissionIrr * total) / grossIrr));
  const feeLegIrr = feeUpTo(refundedIrr + amountIrr) - feeUpTo(refundedIrr);
  return { feeLegIrr, nurseLegIrr: amountIrr - feeLegIrr };
}
