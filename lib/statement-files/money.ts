import type { Parsed } from "@/lib/iran";
import type { StatementFormat } from "@/lib/vocabulary/statements";
import type { Cause } from "./findings";
import { INCLUDES_VAT } from "./layout";
import type { Figures } from "./reading";

/** Money going back to a payer is negative, and so is a fee that comes back with it. A statement may list no fees. */
export type Money = { amountIrr: bigint; feeIrr: bigint | null };
export type Written = { figures: Figures; isRefund: boolean };

export const absolute = (rials: bigint) => (rials < 0n ? -rials : rials);
export const listsFees = ({ fee, net }: StatementFormat) => Boolean(fee || net);
const refuse = (reason: Cause): Parsed<never, Cause> => ({ ok: false, reason });

/** Works out each row's money. Whether a minus on a fee or a debit is just how the file writes them, its rows show. */
export function moneyReader(all: Written[], format: StatementFormat): (row: Written) => Parsed<Money, Cause> {
  const charged = all.flatMap(({ figures: { fee }, isRefund }) => (fee && !isRefund ? [fee] : []));
  const feesAreDeductions = charged.length > 0 ? charged.every((fee) => fee < 0n) : undefined;
  const hasPositiveDebit = all.some(({ figures: { debit = 0n } }) => debit > 0n);
  const feeIncludesVat = INCLUDES_VAT.test(format.fee ?? "");

  /** With no net amount to settle its sign. */
  function signedFee(written: bigint, size: bigint, isRefund: boolean): bigint | undefined {
    const isPositive = feesAreDeductions ? written < 0n : written > 0n;
    if (!isRefund || size === 0n) return isPositive ? size : -size;
    if (isPositive) return format.refundFees ? (format.refundFees === "charged" ? size : -size) : undefined;
    return feesAreDeductions === undefined && format.refundFees === "charged" ? size : -size;
  }

  return ({ figures: { amount = 0n, debit = 0n, fee, vat = 0n, net }, isRefund }) => {
    if (amount !== 0n && debit !== 0n) return refuse("both_sides");
    if (debit < 0n && hasPositiveDebit) return refuse("mixed_signs");
    const amountIrr = isRefund ? -absolute(amount + debit) : amount;
    if (!listsFees(format)) return { ok: true, value: { amountIrr, feeIrr: null } };

    const feeAlone = absolute(fee ?? 0n);
    const withVat = feeAlone + (feeIncludesVat ? 0n : absolute(vat));
    const feeIrr =
      net === undefined ? signedFee(fee ?? 0n, withVat, isRefund) : amountIrr - (isRefund ? -absolute(net) : net);
    if (feeIrr === undefined) return refuse("ambiguous_fee");
    if (fee !== undefined && ![withVat, feeAlone].includes(absolute(feeIrr))) return refuse("fee_disagrees");
    // Read as a fee, it would take the whole amount, and the real settlement would then be refused as a repeat.
    if (fee === undefined && net === 0n && amountIrr !== 0n) return refuse("nothing_net");
    // A tax that is larger than the fee is on something else.
    const isVatTooLarge = absolute(vat) > (fee === undefined && net !== undefined ? absolute(feeIrr) : feeAlone);
    if ((amountIrr > 0n && feeIrr < 0n) || absolute(feeIrr) > absolute(amountIrr) || isVatTooLarge)
      return refuse("impossible_fee");
    return { ok: true, value: { amountIrr, feeIrr } };
  };
}
