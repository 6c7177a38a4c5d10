import { and, asc, desc, eq, inArray, isNotNull, isNull, not, type SQL } from "drizzle-orm";
import { bookings, customerProfiles, fullName, nurseClawbacks, refunds, tickets, users } from "@/db/schema";
import { myBookings } from "@/lib/booking/sessions";
import { tehranDay } from "@/lib/iran";
import { sumOf } from "@/lib/money";
import { familyTransferOf, payerOf } from "@/lib/payments/payer-account";
import { type Backlog, backlogAmong } from "@/lib/platform/backlog";
import { type Context, type FamilyContext, requireActor, type StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { predatesRestore } from "@/lib/platform/outages";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { may, requirePermission } from "@/lib/platform/permissions";
import { adapterOf } from "@/lib/providers/gateways";
import { unconfirmedPauseOf } from "./admission";
import { planApproval } from "./approve-refund";
import { refundExpectedBy } from "./expected-day";
import { isGatewayUsedUp, sistersOf, sourceOf } from "./finish-refund";
import { owedInFull } from "./propose-refund";
import { type Refund, refundableOf, sharesOf, totalsOf } from "./refund-lines";
import { waitingFor } from "./settle-by-hand";

export const REFUND_VIEWS = ["waiting", "on_the_way", "finished"] as const;

const isFinished = inArray(refunds.status, ["succeeded", "rejected"]);
const VIEWS = {
  waiting: and(not(isFinished), isNull(refunds.nextCheckAt)),
  on_the_way: isNotNull(refunds.nextCheckAt),
  finished: isFinished,
};

function selectRefunds(ctx: Context, which: SQL | undefined) {
  return ctx.db
    .select({ refund: refunds, bookingCode: bookings.code, ticketCode: tickets.referenceCode, familyName: fullName })
    .from(refunds)
    .innerJoin(bookings, eq(bookings.id, refunds.bookingId))
    .innerJoin(tickets, eq(tickets.id, refunds.ticketId))
    .innerJoin(customerProfiles, eq(customerProfiles.id, bookings.customerId))
    .innerJoin(users, eq(users.id, customerProfiles.userId))
    .where(which);
}

/** What a refund's family may know of it too. */
function summarize({ refund, ticketCode }: Awaited<ReturnType<typeof selectRefunds>>[number]) {
  return {
    code: refund.code,
    status: refund.status,
    reason: refund.reasonCategory,
    channel: refund.refundChannel,
    amountIrr: refund.amount,
    excessIrr: refund.excessIrr,
    reference: refund.gatewayRefundReference ?? refund.externalRevertReference,
    expectedOn: refund.expectedCustomerRefundEta,
    /** Why staff changed or rejected it, written for the family. */
    explanation: refund.rejectionReason ?? refund.adminNotes,
    createdAt: refund.createdAt,
    ticketCode,
  };
}

export type FamilyRefund = Awaited<ReturnType<typeof familyRefunds>>[number];

export async function familyRefunds(ctx: FamilyContext, bookingCode: string) {
  requireActor(ctx, "family");
  const rows = await selectRefunds(ctx, and(myBookings(ctx), eq(bookings.code, bookingCode))).orderBy(desc(refunds.id));
  if (!rows[0]) return [];
  const { payment } = await sourceOf(ctx, rows[0].refund);
  const expectedOn = ({ status, createdAt, refundChannel, expectedCustomerRefundEta: known }: Refund) =>
    known ??
    refundExpectedBy(ctx, status === "requested" ? tehranDay(createdAt) : null, refundChannel === "bnpl_revert");
  return Promise.all(
    rows.map(async (row) => ({
      ...summarize(row),
      expectedOn: await expectedOn(row.refund),
      payerName: payment.payer?.name,
      transfer: row.refund.refundChannel === "manual_bank" ? familyTransferOf(payment) : null,
    })),
  );
}

export async function refundBacklog(ctx: StaffContext, upTo?: number): Promise<Backlog> {
  requirePermission(ctx, "propose_refunds");
  const waiting = ctx.db.select({ since: refunds.createdAt }).from(refunds).where(VIEWS.waiting);
  return backlogAmong(ctx, waiting, upTo);
}

export async function listRefunds(ctx: StaffContext, view: (typeof REFUND_VIEWS)[number], page: number) {
  requirePermission(ctx, "propose_refunds");
  const rows = selectRefunds(ctx, VIEWS[view]).orderBy((view === "finished" ? desc : asc)(refunds.id));
  return mapPage(await pageOf(rows, page), (row) => ({
    ...summarize(row),
    familyName: row.familyName,
    waitingFor: waitingFor(row.refund),
  }));
}

export type RefundDetail = Awaited<ReturnType<typeof refundDetail>>;

/** Before approval, its legs and clawback are as approving it now would make them. */
export async function refundDetail(ctx: StaffContext, code: string) {
  requirePermission(ctx, "propose_refunds");
  const row = found(await selectRefunds(ctx, eq(refunds.code, code)));
  const { refund, bookingCode, familyName } = row;
  const plan = refund.status === "requested" ? await planApproval(ctx, refund) : null;
  const legs = plan ? totalsOf(plan.lines) : refund;
  const shares = await sharesOf(ctx, refund);
  const refundable = await refundableOf(
    ctx,
    shares.map(({ visit }) => visit),
    refund,
  );
  const isOwedInFull = await owedInFull(ctx, refund, shares);
  const { payment, gateway, standingIrr } = await sourceOf(ctx, refund);
  const clawbacks = await ctx.db.select().from(nurseClawbacks).where(eq(nurseClawbacks.refundId, refund.id));
  // A family's or a nurse's own reason for cancelling may speak of the patient.
  const isStaffs = refund.reasonCategory === "other" || refund.reasonCategory === "staff_cancelled";
  return {
    ...summarize(row),
    bookingCode,
    familyName,
    notes: isStaffs || may(ctx.actor, "work_tickets") ? refund.reasonNotes : null,
    feeLegIrr: legs.platformFeeRefundedIrr,
    nurseLegIrr: legs.nursePayoutRefundedIrr,
    clawbackIrr: plan
      ? sumOf(plan.nurses, (nurse) => nurse.clawbackIrr)
      : sumOf(clawbacks, ({ amountIrr }) => amountIrr),
    pause: await unconfirmedPauseOf(
      ctx,
      shares.map(({ visit }) => visit),
    ),
    othersOwedIrr: sumOf(await sistersOf(ctx, refund, ["approved", "processing", "failed"]), ({ amount }) => amount),
    frozenBy: plan?.frozenBy,
    waitingFor: waitingFor(refund),
    failureCode: refund.failureCode,
    feeIrr: refund.feeIrr,
    payer: await payerOf(ctx, payment),
    mayBePaid: (plan !== null || waitingFor(refund) !== null) && (await predatesRestore(ctx, refund.createdAt)),
    isGatewayUsedUp: await isGatewayUsedUp(ctx, refund),
    payment: {
      isRefundedByGateway: adapterOf(gateway).refunds !== undefined,
      gateway: { fa: gateway.nameFa, en: gateway.nameEn },
      reference: payment.gatewayReferenceCode,
      standingIrr,
    },
    lines: shares.map(({ visit, amountIrr }) => ({
      visit: visit.code,
      number: visit.sessionIndex,
      startsAt: visit.startsAt,
      amountIrr,
      maxIrr: refundable(visit),
      isOwedInFull: isOwedInFull(visit),
    })),
  };
}

/** Changes whenever a page that shows the refund has something new to say. */
export const progressOf = ({ status, waitingFor }: RefundDetail) => waitingFor ?? status;
