import { and, desc, eq, gt, inArray, isNull, type SQL, sql } from "drizzle-orm";
import type { z } from "zod";
import { only } from "@/db/client";
import { bookingSessions, fullName, fundMovements, partnerCenters, refunds, users } from "@/db/schema";
import { fundsByCustody, owedToCenterIrr, trialBalance } from "@/lib/ledger/balances";
import type { movementInput } from "@/lib/ledger/inputs";
import { post } from "@/lib/ledger/post";
import { fundsMoved } from "@/lib/ledger/postings";
import { largerOf, smallerOf, sumOf } from "@/lib/money";
import { openCutsIrr } from "@/lib/partners/statements";
import { audit } from "@/lib/platform/audit";
import type { StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { pageOf } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";
import { takeTurnsOn, transact } from "@/lib/platform/transaction";
import { TRANSFER_PROVIDER } from "@/lib/providers/jibit-transfers";

const OTHERS_MONEY = ["nurse_payable", "refund_payable", "partner_payable"];

/** The company's own part of the funds: what is left if everyone is paid and every visit still open is refunded. */
export async function drawableIrr(ctx: StaffContext): Promise<bigint> {
  const { bankIrr, places } = await fundsByCustody(ctx);
  const owedIrr = -sumOf(await trialBalance(ctx), ({ account, balanceIrr }) =>
    OTHERS_MONEY.includes(account) ? smallerOf(balanceIrr, 0n) : 0n,
  );
  const { status, payoutEligibleAt, balinyaarCommissionIrr } = bookingSessions;
  // Two sums and not an `or`, so that each has an index. No visit is in both.
  const commissionOf = (which?: SQL) =>
    ctx.db
      .select({ irr: sql`coalesce(sum(${balinyaarCommissionIrr}), 0)`.mapWith(BigInt) })
      .from(bookingSessions)
      .where(which);
  const unearned = await commissionOf(inArray(status, ["scheduled", "in_progress"]));
  const disputable = await commissionOf(
    and(gt(payoutEligibleAt, ctx.now), isNull(bookingSessions.disputeWindowClosedAt)),
  );
  const undecided = await ctx.db
    .select({ irr: sql`coalesce(sum(${refunds.platformFeeRefundedIrr}), 0)`.mapWith(BigInt) })
    .from(refunds)
    .where(eq(refunds.status, "requested"));
  const ownIrr =
    sumOf(places, (place) => place.balanceIrr) -
    owedIrr -
    (await openCutsIrr(ctx)) -
    only(unearned).irr -
    only(disputable).irr -
    only(undecided).irr;
  return largerOf(smallerOf(ownIrr, bankIrr), 0n);
}

/** The transfer itself is made at the bank. This puts it in the books, once for each reference. */
export async function recordMovement(
  ctx: StaffContext,
  { center: centerCode, ...input }: z.output<typeof movementInput>,
): Promise<void> {
  requirePermission(ctx, "reconcile");
  const { kind, amountIrr } = input;
  await transact(ctx, async (tx) => {
    await takeTurnsOn(tx, "fund-movements");
    const { id, code } = partnerCenters;
    const center = centerCode
      ? found(await tx.db.select({ id, code }).from(partnerCenters).where(eq(code, centerCode)))
      : undefined;

    const [movement] = await tx.db
      .insert(fundMovements)
      .values({ ...input, partnerCenterId: center?.id, recordedByUserId: tx.actor.userId, createdAt: tx.now })
      .onConflictDoNothing()
      .returning();
    if (!movement) throw new AppError("movement_recorded");

    const limits: Partial<Record<typeof kind, () => Promise<bigint>>> = {
      drawing: () => drawableIrr(tx),
      partner_payment: () => owedToCenterIrr(tx, center?.id ?? 0),
      partner_remittance: async () =>
        sumOf((await fundsByCustody(tx)).places, (place) => (place.holder === centerCode ? place.balanceIrr : 0n)),
    };
    const mostIrr = (await limits[kind]?.()) ?? amountIrr;
    if (amountIrr > mostIrr) throw new AppError("movement_too_large", { toman: Number(largerOf(mostIrr, 0n) / 10n) });

    await post(tx, fundsMoved(movement, { wallet: TRANSFER_PROVIDER, center }));
    await audit(tx, fundMovements, movement.id, "created", { kind, amountIrr: String(amountIrr) });
  });
}

export function listMovements(ctx: StaffContext, page: number) {
  requirePermission(ctx, "read_ledger");
  const { id, kind, amountIrr, bankReference, createdAt } = fundMovements;
  const rows = ctx.db
    .select({ id, kind, amountIrr, bankReference, createdAt, recordedBy: fullName })
    .from(fundMovements)
    .innerJoin(users, eq(users.id, fundMovements.recordedByUserId))
    .orderBy(desc(id));
  return pageOf(rows, page);
}
