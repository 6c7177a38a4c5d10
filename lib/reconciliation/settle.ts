import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { partnerCenters, paymentGateways, settlementMatches } from "@/db/schema";
import { type Posting, post } from "@/lib/ledger/post";
import { type Settled, settlement } from "@/lib/ledger/postings";
import { recordOrderSettled } from "@/lib/payments/instalment-order";
import { type Tx, takeTurnsOn } from "@/lib/platform/transaction";
import { totalsOf } from "./match-rows";
import type { Unsettled } from "./unsettled";

/** Within PostgreSQL's limit on the parameters of one statement. */
const CHUNK = 2000;

export const chunksOf = <Item>(items: Item[]) =>
  Array.from({ length: Math.ceil(items.length / CHUNK) }, (_, index) =>
    items.slice(index * CHUNK, (index + 1) * CHUNK),
  );

/** Everything that settles anything takes turns. */
export const lockSettlements = (tx: Tx) => takeTurnsOn(tx, "settlements");

/** Marks what some rows settle, and posts them as one group. */
export async function settle(
  tx: Tx,
  source: Posting["source"],
  gatewayId: number,
  rows: (Settled & { id: number; items: Unsettled[] })[],
): Promise<void> {
  const matches = rows.flatMap(({ id, items }) =>
    items.map(({ paymentId, refundId }) => ({
      rowId: id,
      refundId,
      paymentTransactionId: refundId ? null : paymentId,
    })),
  );
  for (const chunk of chunksOf(matches)) await tx.db.insert(settlementMatches).values(chunk);

  for (const { items, amountIrr, feeIrr } of rows) {
    const order = items.find((item) => item.isInstallment && !item.refundId);
    if (order) await recordOrderSettled(tx, order.paymentId, { netIrr: amountIrr - feeIrr, commissionIrr: feeIrr });
  }
  const { type, ...gateway } = only(
    await tx.db
      .select({
        providerCode: paymentGateways.providerCode,
        type: paymentGateways.type,
        centerCode: partnerCenters.code,
      })
      .from(paymentGateways)
      .leftJoin(partnerCenters, eq(partnerCenters.id, paymentGateways.partnerCenterId))
      .where(eq(paymentGateways.id, gatewayId)),
  );
  await post(tx, settlement(source, { ...gateway, isInstallment: type === "bnpl" }, totalsOf(rows)));
}
