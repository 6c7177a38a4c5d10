import { addMinutes, max } from "date-fns";
import { desc, eq, isNull } from "drizzle-orm";
import { type Database, exclusively } from "@/db/client";
import { outages } from "@/db/schema";
import { letPhonesSync } from "@/lib/booking/give-back-time";
import { invoiceNumberOf, seriesOpenSince, skipLostNumbers } from "@/lib/invoices/series";
import { dropSmsQueuedBy } from "@/lib/notifications/sms";
import { catchUpOnPayments, issueWaitingInvoices } from "@/lib/payments/catch-up";
import { catchUpOnTransfers } from "@/lib/payouts/catch-up";
import { audit } from "@/lib/platform/audit";
import { createCatchUpNotes } from "@/lib/platform/catch-up-notes";
import { type Context, requireActor, type SystemContext } from "@/lib/platform/context";
import { SetupError } from "@/lib/platform/env";
import type { Outage } from "@/lib/platform/outages";
import { transact } from "@/lib/platform/transaction";
import { catchUpOnRefunds } from "@/lib/refunds/catch-up";
import { dropPhoneChangesAskedBy } from "@/lib/verification/change-phone";
import { handLostVisitsToStaff } from "@/lib/visits/lost-visits";
import { giveBack, lockOutages } from "./give-back";
import { beat, lastBeatOf, SYNC_MINUTES } from "./heartbeat";

// Restored data is older than what the providers remember. Until a person has compared the two, nothing acts on it.

/** `asOf` is the instant that the data stands at. Data that was already held keeps its older instant. */
export async function beginHold(db: Database, asOf: Date, now: Date): Promise<void> {
  await db
    .insert(outages)
    .values({ kind: "restore", startsAt: asOf, givenBackUntil: asOf, createdAt: now })
    .onConflictDoUpdate({
      target: outages.kind,
      targetWhere: isNull(outages.endsAt),
      set: { caughtUpAt: null },
    });
}

/** For data that came back by other means, such as PostgreSQL's own tools. Its last heartbeat says how old it is. */
export async function holdNow(ctx: SystemContext): Promise<Date> {
  requireActor(ctx, "system");
  const asOf = (await lastBeatOf(ctx, "server")) ?? ctx.now;
  await beginHold(ctx.db, asOf, ctx.now);
  return asOf;
}

async function latestRestore(ctx: Context): Promise<Outage> {
  const [restore] = await ctx.db
    .select()
    .from(outages)
    .where(eq(outages.kind, "restore"))
    .orderBy(desc(outages.id))
    .limit(1);
  if (!restore) throw new SetupError("This installation has never been restored from a backup.");
  return restore;
}

/** Moves no money, and is safe to repeat, after `resume` too. */
export function catchUp(ctx: SystemContext) {
  requireActor(ctx, "system");
  return exclusively(ctx.runtime.pool, "restore", async () => {
    const hold = await latestRestore(ctx);
    const { id, startsAt: since, endsAt } = hold;
    const notes = createCatchUpNotes();
    // Payments first, since the bookings that they bought may have been refunded, made and paid.
    await catchUpOnPayments(ctx, since, notes);
    await catchUpOnRefunds(ctx, since, notes);
    await catchUpOnTransfers(ctx, since, notes);
    const lostVisits = await handLostVisitsToStaff(ctx, hold);
    if (lostVisits > 0)
      notes.toDecide.push(
        `Visits that may have been made since the backup: ${lostVisits}. Each has an alert for support.`,
      );

    if (notes.unanswered.length === 0)
      await ctx.db.update(outages).set({ caughtUpAt: ctx.now }).where(eq(outages.id, id));
    const series = endsAt ? [] : await seriesOpenSince(ctx, since);
    const { recorded, toDecide, unanswered } = notes;
    return {
      since,
      recorded,
      toDecide,
      unanswered,
      lastInvoices: series.map((one) => invoiceNumberOf(one, one.lastSerial)),
    };
  });
}

export function resume(ctx: SystemContext, input: { lastInvoices: string[]; anyway?: boolean }): Promise<void> {
  requireActor(ctx, "system");
  return exclusively(ctx.runtime.pool, "restore", async () => {
    const hold = await latestRestore(ctx);
    if (hold.endsAt) throw new SetupError("This installation is not held.");
    if (!hold.caughtUpAt && !input.anyway)
      throw new SetupError("Run `balinyaar catch-up` until every provider has answered. If one cannot, add --anyway.");
    await handLostVisitsToStaff(ctx, hold);

    await transact(ctx, async (tx) => {
      await lockOutages(tx);
      await skipLostNumbers(tx, hold.startsAt, input.lastInvoices);
      await dropSmsQueuedBy(tx, hold.startsAt);
      await dropPhoneChangesAskedBy(tx, hold.startsAt);
      await giveBack(tx, hold, tx.now);
      await letPhonesSync(tx, addMinutes(tx.now, SYNC_MINUTES));
      await tx.db
        .update(outages)
        .set({ endsAt: max([tx.now, hold.startsAt]) })
        .where(eq(outages.id, hold.id));
      await beat(tx, "server");
      await audit(tx, outages, hold.id, "resolved", { wasCaughtUp: hold.caughtUpAt !== null });
      await issueWaitingInvoices(tx, hold.startsAt);
    });
  });
}
