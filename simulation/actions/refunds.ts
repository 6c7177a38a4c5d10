import { addMinutes, differenceInHours } from "date-fns";
import { only } from "@/db/client";
import { sumOf } from "@/lib/money";
import { approveRefund } from "@/lib/refunds/approve-refund";
import { cancelVisits, previewCancellation } from "@/lib/refunds/cancel-visits";
import { changeRefund, proposeRefund, refundableVisits } from "@/lib/refunds/propose-refund";
import { refundDetail } from "@/lib/refunds/refund-queue";
import { action, form, NOTHING, REASON } from "../action";
import type { Dice } from "../dice";
import type { Deed } from "../fairness/deeds";
import type { Told } from "../fairness/diary";
import type { Refund, View, Visit } from "../view";
import type { World } from "../world";

type Canceller = "family_cancels" | "nurse_cancels" | "staff_cancel";

/** What a family can see for itself when it cancels. */
async function circumstances({ sql }: World, { booking }: Visit) {
  return only(
    await sql<{ mayNurseWork: boolean; withdrawn: string[] }[]>`
      select n.is_verified as may_nurse_work, array(
        select s.code from booking_sessions s join cancellation_events e on e.id = s.cancellation_event_id
        where s.booking_id = b.id and e.cancelled_by is null and e.created_at < s.starts_at + interval '15 minutes') as withdrawn
      from bookings b join nurse_profiles n on n.id = b.nurse_id where b.code = ${booking}`,
  );
}

async function cancel(world: World, visit: Visit, is: Canceller, dice: Dice) {
  const ctx = {
    family_cancels: world.familyOf(visit),
    nurse_cancels: world.nurseOf(visit).ctx,
    staff_cancel: world.support,
  }[is];
  const offered = await previewCancellation(ctx, visit.booking);
  const chosen = offered.filter(({ code }) => code === visit.code || dice.chance(0.3));
  if (chosen.length === 0) return NOTHING;
  const visits = chosen.map(({ code }) => code);
  const shownRefundIrr = sumOf(chosen, ({ refundIrr }) => refundIrr);
  const deed: Deed = is === "family_cancels" ? { is, ...(await circumstances(world, visit)) } : { is };
  return world.diary.record(visit, async () => {
    await cancelVisits(ctx, { code: visit.booking, visits, reason: REASON, shownRefundIrr });
    if ("mayNurseWork" in deed && deed.mayNurseWork !== (await circumstances(world, visit)).mayNurseWork)
      world.diary.loseTrackOf(visit);
    return visits.map((code) => ({ visit: code, deed }));
  });
}

const cancellation = (name: string, is: Canceller, odds: (visit: Visit, view: View) => number) =>
  action({
    name,
    among: ({ visits, now }) => visits.filter(({ status, endsAt }) => status === "scheduled" && now < endsAt),
    odds,
    run: (world, visit, dice) => cancel(world, visit, is, dice),
  });

const hasGoneWrong = ({ booking }: Visit, { visits }: View) =>
  visits.some(
    (other) =>
      other.booking === booking &&
      (other.status === "missed" || other.status === "cancelled" || other.alerts.includes("presence_denied")),
  );

const undecided = ({ refunds }: View) => refunds.filter(({ status }) => status === "requested");

/** Leaves each visit of a refund what `keep` says. */
function cut(world: World, refund: Refund, dice: Dice, keep: (amountIrr: bigint) => bigint) {
  async function change(): Promise<Told[]> {
    const { lines, reason } = await refundDetail(world.finance, refund.code);
    const kept = lines.map(({ visit, amountIrr }) => ({ visit, wasIrr: amountIrr, amountIrr: keep(amountIrr) }));
    await changeRefund(world.finance, { ...form(dice, refund), lines: kept, reason: REASON });
    return kept.map(({ visit, wasIrr, amountIrr }) => ({
      visit,
      deed: { is: "refund_cut", amountIrr: wasIrr - amountIrr, isProRata: reason === "short_visit" },
    }));
  }
  return world.diary.record(refund, change, { isFragile: true });
}

const approve = (isManual: boolean) => (world: World, refund: Refund) =>
  world.diary.record(refund, async () => {
    const { lines, reason, amountIrr: shownAmountIrr } = await refundDetail(world.finance, refund.code);
    await approveRefund(world.finance, { code: refund.code, shownAmountIrr, isManual });
    return lines.map(({ visit, amountIrr }) => ({
      visit,
      deed: { is: "refund_approved", amountIrr, isProRata: reason === "short_visit" },
    }));
  });

export const REFUNDS = [
  cancellation("family cancels", "family_cancels", (visit, view) =>
    differenceInHours(visit.startsAt, view.now) < 24 && hasGoneWrong(visit, view) ? 0.06 : 0.001,
  ),
  cancellation("nurse cancels", "nurse_cancels", ({ startsAt }, { now }) =>
    differenceInHours(startsAt, now) < 7 ? 0.006 : 0.0002,
  ),
  cancellation("staff cancel", "staff_cancel", ({ startsAt }, { now }) =>
    now > addMinutes(startsAt, 15) ? 0.15 : 0.0002,
  ),
  action({
    name: "staff propose a refund",
    among: ({ visits }) => visits.filter(({ windowEndsAt }) => windowEndsAt),
    odds: 0.004,
    async run({ support, diary }, about, dice) {
      const lines = (await refundableVisits(support, about.booking)).map(({ visit, maxIrr }) => ({
        visit,
        // All of it, any part, or less than a gateway will refund.
        amountIrr: dice.pick([maxIrr, dice.amountUpTo(maxIrr), dice.amountUpTo(maxIrr), dice.amountUpTo(15_000n)]),
      }));
      if (lines.length === 0) return NOTHING;
      return diary.record(about, async () => {
        await proposeRefund(support, { ...form(dice, { code: about.booking }), lines, reason: REASON });
        return lines.map(({ visit, amountIrr }) => ({ visit, deed: { is: "refund_granted", amountIrr } }));
      });
    },
  }),
  action({
    name: "staff cut a refund",
    among: undecided,
    odds: 0.025,
    run: (world, refund, dice) => cut(world, refund, dice, dice.amountUpTo),
  }),
  action({
    name: "finance rejects a refund",
    among: undecided,
    odds: 0.025,
    run: (world, refund, dice) => cut(world, refund, dice, () => 0n),
  }),
  action({ name: "finance approves a refund", among: undecided, odds: 0.2, isChore: true, run: approve(false) }),
  action({
    name: "finance approves a refund by bank transfer",
    among: (view) => undecided(view).filter(({ isInstallment }) => !isInstallment),
    odds: 0.02,
    run: approve(true),
  }),
];
