import { eq } from "drizzle-orm";
import type * as z from "zod";
import { paymentTransactions } from "@/db/schema";
import { audit } from "@/lib/platform/audit";
import type { StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { may, requirePermission } from "@/lib/platform/permissions";
import { limitRate } from "@/lib/platform/rate-limit";
import { changePayment, type Payment, paymentWithGateway, withAttempt } from "./attempts";
import type { payerAccountInput } from "./inputs";

// Money that came by a link is its payer's. If it cannot go back to the card, it must not go to the family instead.

export type Payer = NonNullable<ReturnType<typeof payerOf>>;

/** For finance, who have to ring them. The card's digits are left out, since those are the question. */
export function payerOf(ctx: StaffContext, { code, payer }: Pick<Payment, "code" | "payer">) {
  if (!payer || !may(ctx.actor, "approve_refunds")) return null;
  return { payment: code, name: payer.name, phone: payer.phone, iban: payer.iban ?? null };
}

export function requirePayerAccount({ payer }: Payment): void {
  if (payer && !payer.iban) throw new AppError("payer_account_needed");
}

/** Finance has rung the payer, who knew the card that paid, and has seen their name on the account at the bank. */
export async function verifyPayerAccount(
  ctx: StaffContext,
  { code, iban, cardEnding }: z.output<typeof payerAccountInput>,
) {
  requirePermission(ctx, "approve_refunds");
  const { payment: attempt } = await paymentWithGateway(ctx, eq(paymentTransactions.code, code));
  await limitRate(ctx, `payer-account:${attempt.id}`, { uses: 5, minutes: 24 * 60 });
  await withAttempt(ctx, attempt, async (tx, payment) => {
    const { payer } = payment;
    if (!payer) throw new AppError("state_changed");
    if (payer.cardEnding && payer.cardEnding !== cardEnding) throw new AppError("not_the_paying_card");
    await changePayment(tx, payment, { payer: { ...payer, iban } });
    await audit(tx, paymentTransactions, payment.id, "payer_verified", { wasCardKnown: Boolean(payer.cardEnding) });
  });
}
