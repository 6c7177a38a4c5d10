import { and, eq, lte } from "drizzle-orm";
import { paymentGateways } from "@/db/schema";
import { localized } from "@/lib/i18n/locales";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { transact } from "@/lib/platform/transaction";
import { renewToken } from "@/lib/providers/zarinpal-panel";
import { raiseAlert, withdrawAlert } from "@/lib/support/alerts";

/** Renews the token that card refunds need, and tells finance while ZarinPal refuses to. */
export async function renewGatewayToken(ctx: SystemContext, id: number): Promise<void> {
  requireActor(ctx, "system");
  const isDue = and(eq(paymentGateways.id, id), lte(paymentGateways.tokenRenewsAt, ctx.now));
  const [gateway] = await ctx.db.select().from(paymentGateways).where(isDue);
  if (!gateway) return;
  const renewed = await renewToken(ctx, gateway);
  if (renewed === "unanswered") return;

  const about = [paymentGateways, id] as const;
  await transact(ctx, async (tx) => {
    if (renewed !== "refused") await withdrawAlert(tx, "gateway_token_refused", about);
    else
      await raiseAlert(tx, {
        type: "gateway_token_refused",
        about,
        evidence: { code: "", gateway: localized(gateway) },
      });
  });
}
