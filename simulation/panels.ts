import { sumOf } from "@/lib/money";
import { clear } from "@/sandbox/jibit-transfers";
import type { BankTransfer, CardPayment, CardRefund, InstalmentOrder } from "@/sandbox/state";
import { clearRefund } from "@/sandbox/zarinpal-refunds";
import type { World } from "./world";

// What a person can look up in a provider's own panel.

export function panelRecordOf({ providers }: World, handle: string): CardPayment | InstalmentOrder {
  const record =
    providers.payments.findLast(({ authority }) => authority === handle) ??
    providers.orders.findLast(({ paymentToken }) => paymentToken === handle);
  if (!record) throw new Error(`No provider knows the payment ${handle}`);
  return record;
}

/** ZarinPal shows each refund with the description that the app gave it. */
export function cardRefundNamed({ sandbox }: World, code: string): CardRefund | undefined {
  const refund = sandbox.state.refunds.findLast(({ description }) => description?.includes(code));
  if (refund) clearRefund(sandbox, refund);
  return refund;
}

export const givenBackIrr = ({ refunds = [] }: InstalmentOrder) => sumOf(refunds, ({ amount }) => BigInt(amount));

export function transferAtJibit({ sandbox }: World, code: string): BankTransfer | undefined {
  const transfer = sandbox.state.transfers.findLast(({ transferID }) => transferID === code);
  if (transfer) clear(sandbox, transfer);
  return transfer;
}
