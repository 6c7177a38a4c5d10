import { randomUUID } from "node:crypto";
import { tehranDay, tehranTime } from "@/lib/iran";
import { sumOf } from "@/lib/money";
import { previewDraft } from "@/lib/payouts/batches";
import { draftBatchNow } from "@/lib/payouts/draft-batch";
import { isAppError } from "@/lib/platform/errors";
import { approveRefund } from "@/lib/refunds/approve-refund";
import { cancelVisits, previewCancellation } from "@/lib/refunds/cancel-visits";
import { decideVisit } from "@/lib/refunds/decide-visit";
import { proposeRefund } from "@/lib/refunds/propose-refund";
import { refundDetail } from "@/lib/refunds/refund-queue";
import { decisionInput } from "@/lib/visits/inputs";
import { visitFile } from "@/lib/visits/visit-file";

/** A new filling of a form that acts once. */
export const aForm = () => ({ submissionKey: randomUUID() });

/** Cancels some visits, or all that are left, for the refund that was shown. Returns that amount. */
export async function cancel(ctx, code, visits = null) {
  const offered = await previewCancellation(ctx, code);
  const chosen = offered.filter((visit) => !visits || visits.some((wanted) => wanted.code === visit.code));
  const shownRefundIrr = sumOf(chosen, (visit) => visit.refundIrr);
  await cancelVisits(ctx, { code, visits: chosen.map((visit) => visit.code), reason: "سفر", shownRefundIrr });
  return shownRefundIrr;
}

export const latestRefund = async (world) =>
  (await world.column("select code from refunds order by id desc limit 1"))[0];

export async function propose(staff, scene, visit, amountIrr) {
  return (
    await proposeRefund(staff, {
      ...aForm(),
      code: scene.code,
      lines: [{ visit: visit.code, amountIrr }],
      reason: "شکایت",
    })
  ).code;
}

/** Approves a refund, the latest unless one is named, and waits for its first sending. */
export async function approveOnly(world, finance, named = null, options = {}) {
  const code = named ?? (await latestRefund(world));
  await approveRefund(finance, { code, shownAmountIrr: (await refundDetail(finance, code)).amountIrr, ...options });
  await world.runtime.idle();
  return code;
}

/** Also lets the minute pass that the sandbox's PAYA cycle takes, if a card refund is on its way. */
export async function approve(world, finance, named = null, options = {}) {
  const code = await approveOnly(world, finance, named, options);
  if (world.providers.refunds.some(({ status }) => status === "PENDING")) await world.advance(1);
  return code;
}

export const refundStatuses = (world) =>
  world.column("select concat_ws(' ', status, failure_code) from refunds order by id");

const typed = (at) => ({ day: tehranDay(at), time: tehranTime(at) });

/** A decision by staff, on the visit as it stands now. */
export async function decide(
  staff,
  visit,
  decision,
  { checkInAt = visit.startsAt, checkOutAt = visit.endsAt, ...rest } = {},
) {
  const shownVersion = (await visitFile(staff, visit.code)).version;
  const times = { checkInAt: typed(checkInAt), checkOutAt: typed(checkOutAt) };
  return decideVisit(
    staff,
    decisionInput.parse({
      code: visit.code,
      shownVersion,
      decision,
      reasonCode: "other",
      notes: "تلفنی",
      times,
      ...rest,
    }),
  );
}

/** What each visit gets back, in refunds that are not rejected. */
export const refundsByVisit = async (world) =>
  (
    await world.column(`
      select (select coalesce(sum(l.amount), 0) from refund_lines l join refunds r on r.id = l.refund_id
        where l.booking_session_id = s.id and r.status <> 'rejected') from booking_sessions s order by s.id`)
  ).map(BigInt);

/** What a batch drafted now would pay. */
export async function dueToNurses(finance) {
  const draft = await draftBatchNow(finance).catch((error) =>
    isAppError(error, "nothing_to_pay") ? null : Promise.reject(error),
  );
  return draft ? (await previewDraft(finance, 1)).totalIrr : 0n;
}
