import { sql } from "drizzle-orm";
import { asRecords } from "@/db/records";
import { nursePayoutBookingLinks, nursePayouts } from "@/db/schema";
import { auditEach } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import { stamps } from "@/lib/platform/lifecycle";
import type { Tx } from "@/lib/platform/transaction";
import { netClawbacks } from "./clawbacks";
import { destinationsOf, type Payout } from "./payouts";
import type { PlannedPayout } from "./plan";

/** Payouts written by one statement. */
const CHUNK = 250;

async function insertPayouts(tx: Tx, batchId: number, plans: PlannedPayout[]): Promise<Payout[]> {
  const destinationOf = await destinationsOf(
    tx,
    plans.map(({ nurseId }) => nurseId),
  );
  const payouts = await tx.db
    .insert(nursePayouts)
    .values(
      plans.map(({ nurseId, visits, grossIrr, clawbackIrr, netIrr }) => ({
        code: newCode("payout"),
        batchId,
        ...destinationOf(nurseId),
        grossEarningsIrr: grossIrr,
        clawbackAppliedIrr: clawbackIrr,
        netAmountIrr: netIrr,
        bookingCount: new Set(visits.map((visit) => visit.bookingId)).size,
        // Debts can take all of it, and then there is nothing to send.
        ...(netIrr > 0n ? { status: "processing" as const } : { status: "paid" as const, paidAt: tx.now }),
        ...stamps(tx),
      })),
    )
    .returning();

  const payoutIds = new Map(payouts.map(({ nurseId, id }) => [nurseId, id]));
  const links = plans.flatMap(({ nurseId, visits }) =>
    visits.map(({ id, bookingId, owedIrr }) => ({
      payout: payoutIds.get(nurseId),
      nurse: nurseId,
      booking: bookingId,
      visit: id,
      amount: owedIrr,
    })),
  );
  await tx.db.execute(sql`
    insert into ${nursePayoutBookingLinks} (payout_id, nurse_id, booking_id, booking_session_id, amount_irr)
    select * from ${asRecords(links, "payout bigint, nurse bigint, booking bigint, visit bigint, amount bigint")}`);
  for (const payout of payouts)
    if (payout.clawbackAppliedIrr > 0n) await netClawbacks(tx, payout, payout.clawbackAppliedIrr);
  await auditEach(
    tx,
    nursePayouts,
    "created",
    payouts.map(({ id, netAmountIrr }) => [id, { netAmountIrr: String(netAmountIrr) }]),
  );
  return payouts;
}

/** Writes a draft batch's payouts, with their visits and the debts that they net. `then` gets them a part at a time. */
export async function createPayouts(
  tx: Tx,
  batchId: number,
  plans: PlannedPayout[],
  then: (unpaid: Payout[]) => Promise<unknown>,
): Promise<void> {
  for (let first = 0; first < plans.length; first += CHUNK) {
    const made = await insertPayouts(tx, batchId, plans.slice(first, first + CHUNK));
    await then(made.filter(({ status }) => status === "processing"));
  }
}
