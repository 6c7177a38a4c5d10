import { and, eq } from "drizzle-orm";
import * as z from "zod";
import { paymentGateways, paymentTransactions, paymentWebhookEvents } from "@/db/schema";
import type { Locale } from "@/lib/i18n/locales";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { settlePayment } from "./settle-payment";

const zarinpalCallback = z.object({ Authority: z.string().regex(/^\w{1,64}$/), Status: z.enum(["OK", "NOK"]) });

/**
 * A payer's browser coming back from the bank, or anyone pretending to be one. It is stored, and then serves only
 * as a reason to ask the gateway, so a forged one can neither confirm a booking nor block the true one.
 */
export async function receiveCallback(
  ctx: SystemContext,
  callback: { provider: string; fields: Record<string, unknown> },
): Promise<{ paymentCode: string; locale: Locale }> {
  requireActor(ctx, "system");
  if (callback.provider !== "zarinpal") throw new AppError("not_found");
  const payload = zarinpalCallback.safeParse(callback.fields).data;
  if (!payload) throw new AppError("invalid_input");

  // An authority that we never issued is not stored: anyone could fill the table with those.
  const { payment } = found(
    await ctx.db
      .select({ payment: paymentTransactions })
      .from(paymentTransactions)
      .innerJoin(paymentGateways, eq(paymentGateways.id, paymentTransactions.gatewayId))
      .where(
        and(
          eq(paymentGateways.providerCode, callback.provider),
          eq(paymentTransactions.gatewayTransactionId, payload.Authority),
        ),
      ),
  );

  const events = paymentWebhookEvents;
  const externalEventId = `${payload.Authority}:${payload.Status}`;
  await ctx.db
    .insert(events)
    .values({
      providerCode: callback.provider,
      gatewayId: payment.gatewayId,
      externalEventId,
      eventType: "payer_returned",
      payloadJson: payload,
      processingStatus: "received",
      relatedPaymentTransactionId: payment.id,
      receivedAt: ctx.now,
    })
    .onConflictDoNothing();

  const processingStatus = await settlePayment(ctx, payment.id).then(
    () => "processed" as const,
    (error) => {
      // The payer still gets a page saying that we are checking, and the timer tries again.
      ctx.log.error({ error, payment: payment.code }, "could not settle a payment on its callback");
      return "failed" as const;
    },
  );
  await ctx.db
    .update(events)
    .set({ processingStatus, processedAt: ctx.now })
    .where(and(eq(events.providerCode, callback.provider), eq(events.externalEventId, externalEventId)));
  return { paymentCode: payment.code, locale: payment.locale };
}
