import type { Context } from "@/lib/platform/context";
import type { Refused, Unknown } from "./http";

/** Where the gateway says a payment stands. `paid` is charged but not yet verified, and goes back if it never is. */
export type PaymentStanding = "at_bank" | "paid" | "verified" | "failed" | "reversed" | "not_found";

export type VerifiedPayment = { outcome: "verified"; reference: string; feeIrr: bigint; code: number };

/** What a card gateway must do. A second provider is one more file that returns this. */
export type CardGateway = {
  start(
    ctx: Context,
    order: { orderId: string; amountIrr: bigint; description: string; callbackUrl: string },
  ): Promise<{ outcome: "started"; handle: string; bankUrl: string } | Refused | Unknown>;
  inquire(ctx: Context, handle: string): Promise<{ outcome: PaymentStanding } | Unknown>;
  /** Safe to repeat. */
  verify(ctx: Context, handle: string, amountIrr: bigint): Promise<VerifiedPayment | Refused | Unknown>;
  reverse(ctx: Context, handle: string): Promise<{ outcome: "reversed" } | Refused | Unknown>;
};
