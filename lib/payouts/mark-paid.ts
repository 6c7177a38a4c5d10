import { and, asc, eq, gt, inArray, isNotNull, isNull, lte, notExists, or } from "drizzle-orm";
import type * as z from "zod";
import {
  bookingSessions,
  bookings,
  fullName,
  nurseBankAccounts,
  nursePayoutBookingLinks,
  nursePayouts,
  nurseProfiles,
  payoutTransfers,
  strayTransfers,
  users,
} from "@/db/schema";
import { endDisputeWindows } from "@/lib/booking/sessions";
import { BANK } from "@/lib/ledger/accounts";
import type { Context, StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { transactOnce } from "@/lib/platform/submissions";
import { type Tx, transact } from "@/lib/platform/transaction";
import { inquireTransfer, TRANSFER_PROVIDER, type Transferred } from "@/lib/providers/jibit-transfers";
import { createPayouts } from "./create-payouts";
import { lockPayouts, recordBatch } from "./draft-batch";
import { adoptTransfer } from "./failed-attempts";
import { BY_BANK, type markPaidInput } from "./inputs";
import { lockVisitsToPay } from "./lock-visits";
import { holdReason, owedIrr } from "./payable";
import type { Payout } from "./payouts";
import { debtsByNurse, type PlannedPayout, planFor } from "./plan";
import { paidUnder } from "./record-transfer";
import { isOpenStray, resolveStray, type Stray, selectOpenStrays } from "./strays";

// For pay that has left without these books knowing: after the backup that they were restored from, or twice.

/** Every visit of hers that is over, owes her something and is in no payout, whether or not it is due yet. */
export function unpaidVisitsOf(ctx: Context, nurseId: number) {
  const { id, code, bookingId, startsAt, payoutEligibleAt } = bookingSessions;
  const links = nursePayoutBookingLinks;
  return ctx.db
    .select({ id, code, bookingId, booking: bookings.code, startsAt, payoutEligibleAt, owedIrr, hold: holdReason })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingId))
    .where(
      and(
        eq(bookingSessions.nurseId, nurseId),
        isNotNull(payoutEligibleAt),
        notExists(ctx.db.select().from(links).where(eq(links.bookingSessionId, id))),
        gt(owedIrr, 0),
      ),
    )
    .orderBy(asc(startsAt));
}

/** Visits that had ended by some instant and still have no outcome: of one nurse, or of any. */
function undecidedVisits(ctx: Context, nurseId: number | null, endedBy: Date) {
  const { bookingId, status, endsAt } = bookingSessions;
  const isHers = nurseId ? eq(bookingSessions.nurseId, nurseId) : undefined;
  return ctx.db
    .select({ booking: bookings.code })
    .from(bookingSessions)
    .innerJoin(bookings, eq(bookings.id, bookingId))
    .where(and(isHers, inArray(status, ["scheduled", "in_progress"]), lte(endsAt, endedBy)))
    .orderBy(asc(endsAt));
}

/** What is booked as a loss may have paid for such a visit, which would then fall due a second time. */
async function refuseLossWhileUndecided(tx: Tx, nurseId: number | null, { sentAt }: Stray): Promise<void> {
  if ((await undecidedVisits(tx, nurseId, sentAt).limit(1)).length > 0) throw new AppError("visits_undecided");
}

export const failedPayoutsOf = (ctx: Context, nurseId: number) =>
  ctx.db
    .select()
    .from(nursePayouts)
    .where(and(eq(nursePayouts.nurseId, nurseId), eq(nursePayouts.status, "failed")))
    .orderBy(asc(nursePayouts.id));

export async function hasPayoutAccount(ctx: Context, nurseId: number): Promise<boolean> {
  const { isPrimary, isVerified } = nurseBankAccounts;
  return (
    (await ctx.db.$count(nurseBankAccounts, and(eq(nurseBankAccounts.nurseId, nurseId), isPrimary, isVerified))) > 0
  );
}

/** One batch for them all, with at most one plan a nurse. `pay` gives each payout the transfer that paid it. */
export async function recordPaidVisits(tx: Tx, plans: PlannedPayout[], pay: (payout: Payout) => Promise<void>) {
  await endDisputeWindows(
    tx,
    plans.flatMap(({ visits }) => visits.map(({ id }) => id)),
  );
  await recordBatch(tx, plans, (batchId) =>
    createPayouts(tx, batchId, plans, async (unpaid) => {
      for (const payout of unpaid) await pay(payout);
    }),
  );
}

async function findNurse(ctx: Context, code: string) {
  return found(
    await ctx.db
      .select({ id: nurseProfiles.id, name: fullName })
      .from(nurseProfiles)
      .innerJoin(users, eq(users.id, nurseProfiles.userId))
      .where(eq(nurseProfiles.code, code)),
  );
}

const mayBeHers = (nurseId: number) => or(eq(strayTransfers.nurseId, nurseId), isNull(strayTransfers.nurseId));

export type Unpaid = Awaited<ReturnType<typeof unpaidOf>>;

/** What the books still owe a nurse, and the stray transfers that may have paid it. */
export async function unpaidOf(ctx: StaffContext, code: string) {
  requirePermission(ctx, "manage_payouts");
  const { id, name } = await findNurse(ctx, code);
  const [visits, payouts, strays, debts, undecided] = await Promise.all([
    unpaidVisitsOf(ctx, id),
    failedPayoutsOf(ctx, id),
    selectOpenStrays(ctx, mayBeHers(id)),
    debtsByNurse(ctx, id),
    undecidedVisits(ctx, id, ctx.now),
  ]);
  return {
    name,
    strays,
    undecidedBookings: [...new Set(undecided.map(({ booking }) => booking))],
    debtIrr: debts.get(id) ?? 0n,
    visits: visits.map(({ code, booking, startsAt, owedIrr: amountIrr }) => ({ code, booking, startsAt, amountIrr })),
    payouts: payouts.map(({ code, createdAt, netAmountIrr: amountIrr }) => ({ code, createdAt, amountIrr })),
  };
}

type MarkPaid = z.output<typeof markPaidInput>;

/** Returns what the books take to have been paid. */
async function putAgainst(tx: Tx, nurseId: number, input: MarkPaid, pay: (payout: Payout) => Promise<void>) {
  const { items, shownTotalIrr } = input;
  const [payout] = (await failedPayoutsOf(tx, nurseId).for("no key update")).filter(({ code }) => items.includes(code));
  if (payout && items.length > 1) throw new AppError("one_payout_or_visits");
  if (payout) return pay(payout).then(() => payout.netAmountIrr);

  await lockVisitsToPay(tx, inArray(bookingSessions.code, items));
  const visits = (await unpaidVisitsOf(tx, nurseId)).filter((visit) => items.includes(visit.code));
  if (visits.length !== items.length) throw new AppError("state_changed");
  if (!(await hasPayoutAccount(tx, nurseId))) throw new AppError("no_payout_account");
  const isWhole = input.paidBy === BY_BANK && input.isPaidInFull;
  const plan = planFor(nurseId, visits, isWhole ? 0n : (await debtsByNurse(tx, nurseId)).get(nurseId));
  if (plan.netIrr !== (shownTotalIrr ?? plan.netIrr)) throw new AppError("state_changed");
  await recordPaidVisits(tx, [plan], pay);
  return plan.netIrr;
}

/** Null if it has failed after all. Finance's own reference will do only while Jibit does not answer. */
async function proofOf(ctx: Context, stray: string, reference: string | null): Promise<Transferred | null> {
  found(await ctx.db.select().from(strayTransfers).where(eq(strayTransfers.code, stray)));
  const standing = await inquireTransfer(ctx, stray);
  if (standing.outcome === "transferred") return standing;
  if (standing.outcome === "failed") return null;
  if (standing.outcome === "in_progress") throw new AppError("stray_under_way");
  if (!reference) throw new AppError("stray_needs_reference");
  return paidUnder(reference);
}

async function lockStray(tx: Tx, code: string): Promise<Stray> {
  await lockPayouts(tx);
  const [stray] = await tx.db
    .select()
    .from(strayTransfers)
    .where(and(eq(strayTransfers.code, code), isOpenStray));
  if (!stray) throw new AppError("state_changed");
  return stray;
}

/** Whatever a stray transfer differs by from the pay that it is put against is the platform's loss or gain. */
export async function markPaid(ctx: StaffContext, input: MarkPaid): Promise<void> {
  requirePermission(ctx, "manage_payouts");
  const { paidBy, reference } = input;
  const nurse = await findNurse(ctx, input.code);
  const proof = paidBy === BY_BANK ? paidUnder(reference ?? "") : await proofOf(ctx, paidBy, reference);
  if (!proof) return dismissFailed(ctx, paidBy);

  await transactOnce(ctx, input, async (tx) => {
    await lockPayouts(tx);
    if (paidBy === BY_BANK)
      return void (await putAgainst(tx, nurse.id, input, (payout) =>
        adoptTransfer(tx, payout, { providerCode: BANK }, proof),
      ));

    const stray = await lockStray(tx, paidBy);
    if (stray.nurseId && stray.nurseId !== nurse.id) throw new AppError("not_found");
    const isTaken = await tx.db.$count(payoutTransfers, eq(payoutTransfers.code, stray.code));
    const attempt = { code: isTaken ? undefined : stray.code, providerCode: TRANSFER_PROVIDER };
    const paidIrr = await putAgainst(tx, nurse.id, input, (payout) => adoptTransfer(tx, payout, attempt, proof));
    if (stray.amountIrr > paidIrr) await refuseLossWhileUndecided(tx, nurse.id, stray);
    // With no payout to carry it, its fee is part of the loss.
    await resolveStray(tx, stray, stray.amountIrr - paidIrr + (paidIrr > 0n ? 0n : proof.feeIrr));
  });
}

async function dismissFailed(ctx: StaffContext, code: string): Promise<never> {
  await transact(ctx, async (tx) => resolveStray(tx, await lockStray(tx, code), 0n));
  throw new AppError("stray_has_failed");
}

/** For one that paid nothing that these books hold, such as the visits of a booking that they have lost. */
export async function writeOffStray(ctx: StaffContext, { code }: { code: string }): Promise<void> {
  requirePermission(ctx, "manage_payouts");
  const proof = await proofOf(ctx, code, code);
  await transact(ctx, async (tx) => {
    const stray = await lockStray(tx, code);
    if (proof) await refuseLossWhileUndecided(tx, stray.nurseId, stray);
    await resolveStray(tx, stray, proof ? stray.amountIrr + proof.feeIrr : 0n);
  });
}
