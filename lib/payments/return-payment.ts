import { eq } from "drizzle-orm";
import { paymentTransactions } from "@/db/schema";
import { post } from "@/lib/ledger/post";
import { paymentReversed } from "@/lib/ledger/postings";
import type { SystemContext } from "@/lib/platform/context";
import { move } from "@/lib/platform/lifecycle";
import { adapterOf, type Gateway } from "@/lib/providers/gateways";
import { raiseAlert, withdrawAlert } from "@/lib/support/alerts";
import { askAgainLater, type Payment, withAttempt } from "./attempts";

/** A refusal may only mean that an earlier reversal, whose reply was lost, went through. The gateway knows. */
async function reverse(ctx: SystemContext, gateway: Gateway, handle: string) {
  const adapter = adapterOf(gateway);
  const { outcome } = await adapter.reverse(ctx, handle);
  if (outcome !== "refused") return outcome;
  const { outcome: standing } = await adapter.inquire(ctx, handle);
  return standing === "reversed" || standing === "unknown" ? standing : "refused";
}

/** Gives back a verified payment that bought no booking, or hands it to finance if the gateway will not. */
export async function returnPayment(ctx: SystemContext, attempt: Payment, gateway: Gateway, handle: string) {
  const outcome = await reverse(ctx, gateway, handle);

  await withAttempt(ctx, attempt, async (tx, payment) => {
    if (payment.status !== "returning") return;
    const about = [paymentTransactions, payment.id] as const;

    if (outcome === "unknown") {
      await askAgainLater(tx, payment);
    } else if (outcome === "refused") {
      await tx.db.update(paymentTransactions).set({ nextCheckAt: null }).where(eq(paymentTransactions.id, payment.id));
      const evidence = {
        code: payment.code,
        amountIrr: String(payment.amount),
        reference: payment.gatewayReferenceCode ?? "",
      };
      await raiseAlert(tx, { type: "payment_not_returned", about, evidence });
    } else {
      await move(tx, paymentTransactions, payment, "returned", { nextCheckAt: null });
      const feeIrr = payment.gatewayFeeIrr ?? 0n;
      await post(
        tx,
        paymentReversed({ id: payment.id, provider: gateway.providerCode, amountIrr: payment.amount, feeIrr }),
      );
      await withdrawAlert(tx, "payment_not_returned", about);
    }
  });
}
