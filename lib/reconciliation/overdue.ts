import { subDays } from "date-fns";
import { eq, sql } from "drizzle-orm";
import { paymentGateways } from "@/db/schema";
import type { Tx } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { raiseAlert, withdrawAlert } from "@/lib/support/alerts";
import { AWAITED } from "./unsettled";

/** The nurse is paid on time whenever an instalment provider pays us, so a late one is spending the company's money. */
export async function reportOverdueSettlements(tx: Tx): Promise<void> {
  const dueBy = subDays(tx.now, (await readSettings(tx)).bnpl_settlement_days).toISOString();
  const { id, code, type } = paymentGateways;
  for (const gateway of await tx.db.select({ id, code }).from(paymentGateways).where(eq(type, "bnpl"))) {
    const [overdue] = await tx.db.execute<{ amount: string | null }>(
      sql`select sum(amount) as amount from ${AWAITED} item where gateway_id = ${gateway.id} and refund_id is null and at <= ${dueBy}`,
    );
    const about = [paymentGateways, gateway.id] as const;
    if (overdue?.amount)
      await raiseAlert(tx, {
        type: "settlement_overdue",
        about,
        evidence: { code: gateway.code, amountIrr: overdue.amount },
      });
    else await withdrawAlert(tx, "settlement_overdue", about);
  }
}
