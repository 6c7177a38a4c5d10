import type { Account, Leg } from "./post";

/** Stands where a provider's code would, for the company's own bank account. */
export const BANK = "bank";

export const REVENUE: Account = { accountType: "platform_revenue" };
export const PROVIDER_FEES: Account = { accountType: "psp_fee_expense" };
export const BNPL_FEES: Account = { accountType: "bnpl_fee_expense" };
export const BAD_DEBT: Account = { accountType: "bad_debt" };
export const DRAWINGS: Account = { accountType: "platform_drawings" };
export const OWED_TO_PAYERS: Account = { accountType: "refund_payable" };

export const owedTo = (nurseId: number): Account => ({ accountType: "nurse_payable", nurseId });
export const owedBy = (nurseId: number): Account => ({ accountType: "nurse_clawback_receivable", nurseId });
export const owedToCenter = (partnerCenterId?: number): Account => ({
  accountType: "partner_payable",
  partnerCenterId,
});

const heldIn =
  (custody: Account["custody"]) =>
  (providerCode: string): Account => ({ accountType: "escrow_held", custody, providerCode });
export const clearingAt = heldIn("clearing");
export const walletAt = heldIn("payout_wallet");
/** A centre that is merchant of record is settled into its own account, which goes by its code. */
export const bankOf = (centerCode?: string | null) => heldIn("bank")(centerCode ?? BANK);
export const OWN_BANK = bankOf();

export const pair = (debit: Account, credit: Account, amountIrr: bigint): Leg[] => [
  [debit, amountIrr],
  [credit, -amountIrr],
];
