import { clawbackRecoveries, nurseClawbacks, paymentTransactions, payoutTransfers, refunds } from "@/db/schema";
import type { Account, Leg, Posting } from "./post";

// Every kind of money event, as its debits and credits. docs/money.md has the same in a table.

const REVENUE: Account = { accountType: "platform_revenue" };
const PROVIDER_FEES: Account = { accountType: "psp_fee_expense" };
const BNPL_FEES: Account = { accountType: "bnpl_fee_expense" };
const BAD_DEBT: Account = { accountType: "bad_debt" };
const OWN_BANK: Account = { accountType: "escrow_held", custody: "bank", providerCode: "bank" };
const OWED_TO_PAYERS: Account = { accountType: "refund_payable" };
const owedTo = (nurseId: number): Account => ({ accountType: "nurse_payable", nurseId });
const owedBy = (nurseId: number): Account => ({ accountType: "nurse_clawback_receivable", nurseId });
const clearingAt = (providerCode: string): Account => ({
  accountType: "escrow_held",
  custody: "clearing",
  providerCode,
});
const walletAt = (providerCode: string): Account => ({
  accountType: "escrow_held",
  custody: "payout_wallet",
  providerCode,
});

const pair = (debit: Account, credit: Account, amountIrr: bigint): Leg[] => [
  [debit, amountIrr],
  [credit, -amountIrr],
];

type Payment = { id: number; provider: string; amountIrr: bigint; feeIrr: bigint; isInstallment: boolean };
type Booking = { id: number; nurseId: number; balinyaarCommissionIrr: bigint; nursePayoutAmount: bigint };
type Transfer = { id: number; providerCode: string; amountIrr: bigint };

const feesOf = ({ isInstallment }: Payment) => (isInstallment ? BNPL_FEES : PROVIDER_FEES);

export const capture = (payment: Payment, booking: Booking): Posting => ({
  event: "capture",
  source: [paymentTransactions, payment.id],
  bookingId: booking.id,
  legs: [
    [clearingAt(payment.provider), payment.amountIrr],
    [REVENUE, -booking.balinyaarCommissionIrr],
    [owedTo(booking.nurseId), -booking.nursePayoutAmount],
  ],
});

export const gatewayFee = (payment: Payment, bookingId?: number): Posting => ({
  event: payment.isInstallment ? "bnpl_commission" : "gateway_fee",
  source: [paymentTransactions, payment.id],
  bookingId,
  legs: pair(feesOf(payment), clearingAt(payment.provider), payment.feeIrr),
});

export const unbookedPayment = (payment: Payment): Posting => ({
  event: "unbooked_payment",
  source: [paymentTransactions, payment.id],
  legs: pair(clearingAt(payment.provider), OWED_TO_PAYERS, payment.amountIrr),
});

/** A reversal undoes the charge whole, so the gateway's fee comes back with it. */
export const paymentReversed = (payment: Payment): Posting => ({
  event: "payment_reversed",
  source: [paymentTransactions, payment.id],
  legs: [
    ...pair(OWED_TO_PAYERS, clearingAt(payment.provider), payment.amountIrr),
    ...pair(clearingAt(payment.provider), feesOf(payment), payment.feeIrr),
  ],
});

/** By hand, so the fee stays spent. An instalment customer is only ever repaid through the provider. */
export const paymentRepaid = (payment: Payment): Posting => ({
  event: "payment_repaid",
  source: [paymentTransactions, payment.id],
  legs: pair(OWED_TO_PAYERS, payment.isInstallment ? clearingAt(payment.provider) : OWN_BANK, payment.amountIrr),
});

type Refund = typeof refunds.$inferSelect;

/** `clawbackIrr` is the part of the nurse's leg that she has already been paid. */
export const refundApproved = (refund: Refund, nurseId: number, clawbackIrr: bigint): Posting => ({
  event: "refund_approved",
  source: [refunds, refund.id],
  bookingId: refund.bookingId,
  legs: [
    [REVENUE, refund.platformFeeRefundedIrr],
    [owedTo(nurseId), refund.nursePayoutRefundedIrr - clawbackIrr],
    [owedBy(nurseId), clawbackIrr],
    [OWED_TO_PAYERS, -refund.amount],
  ],
});

export const refundPaid = (refund: Refund, provider: string): Posting => ({
  event: "refund_paid",
  source: [refunds, refund.id],
  bookingId: refund.bookingId,
  legs: [
    [OWED_TO_PAYERS, refund.amount],
    [BAD_DEBT, refund.excessIrr],
    [refund.refundChannel === "manual_bank" ? OWN_BANK : clearingAt(provider), -(refund.amount + refund.excessIrr)],
    ...pair(clearingAt(provider), BNPL_FEES, refund.commissionReturnedIrr),
  ],
});

export const transferConfirmed = (transfer: Transfer, nurseId: number): Posting => ({
  event: "transfer",
  source: [payoutTransfers, transfer.id],
  legs: pair(owedTo(nurseId), walletAt(transfer.providerCode), transfer.amountIrr),
});

export const transferFee = (transfer: Transfer, feeIrr: bigint): Posting => ({
  event: "transfer_fee",
  source: [payoutTransfers, transfer.id],
  legs: pair(PROVIDER_FEES, walletAt(transfer.providerCode), feeIrr),
});

export const transferReturned = (transfer: Transfer, nurseId: number): Posting => ({
  event: "transfer_returned",
  source: [payoutTransfers, transfer.id],
  legs: pair(walletAt(transfer.providerCode), owedTo(nurseId), transfer.amountIrr),
});

export const penalty = (clawback: { id: number; nurseId: number; bookingId: number; amountIrr: bigint }): Posting => ({
  event: "penalty",
  source: [nurseClawbacks, clawback.id],
  bookingId: clawback.bookingId,
  legs: pair(owedBy(clawback.nurseId), REVENUE, clawback.amountIrr),
});

export const clawbackRecovered = (recovery: { id: number; amountIrr: bigint }, nurseId: number): Posting => ({
  event: "clawback_recovered",
  source: [clawbackRecoveries, recovery.id],
  legs: pair(owedTo(nurseId), owedBy(nurseId), recovery.amountIrr),
});
