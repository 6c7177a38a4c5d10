import { and, asc, eq, sql } from "drizzle-orm";
import { nurseProfiles, partnerCenters, paymentGateways } from "@/db/schema";
import { largerOf } from "@/lib/money";
import type { Context } from "@/lib/platform/context";
import type { CardGateway } from "./card-gateway";
import { zarinpal } from "./zarinpal";

export type Gateway = typeof paymentGateways.$inferSelect;

export function adapterOf(gateway: Gateway): CardGateway {
  if (gateway.providerCode === "zarinpal") return zarinpal(gateway.configJson);
  throw new Error(`No adapter for the gateway provider ${gateway.providerCode}`);
}

/** The card gateways of whoever is merchant of record for this nurse, in the order to try them. */
export function cardGatewaysFor(ctx: Context, nurseId: number): Promise<Gateway[]> {
  const merchant = ctx.db
    .select({ id: partnerCenters.id })
    .from(nurseProfiles)
    .innerJoin(partnerCenters, eq(partnerCenters.id, nurseProfiles.partnerCenterId))
    .where(and(eq(nurseProfiles.id, nurseId), partnerCenters.isMerchantOfRecord, partnerCenters.isActive));

  return ctx.db
    .select()
    .from(paymentGateways)
    .where(
      and(
        paymentGateways.isActive,
        eq(paymentGateways.type, "standard"),
        sql`${paymentGateways.partnerCenterId} is not distinct from ${merchant}`,
      ),
    )
    .orderBy(asc(paymentGateways.priority), asc(paymentGateways.id));
}

/** The most that one payment for this nurse can be; null when no gateway is on. */
export async function paymentCeilingFor(ctx: Context, nurseId: number): Promise<bigint | null> {
  const ceilings = (await cardGatewaysFor(ctx, nurseId)).map((gateway) => gateway.maxAmountIrr);
  return ceilings.length > 0 ? ceilings.reduce(largerOf) : null;
}
