import { answer, arrive, leave, rule, see } from "./attendance";
import { cancelWhole, familyCancels, reconsider } from "./cancellations";
import {
  askForCover,
  confirmDeath,
  giveNotice,
  handOver,
  move,
  pause,
  refuseReport,
  takeCover,
  withdrawVisit,
} from "./changes";
import { afterReachable, DAY } from "./clock";
import type { Downtime, Happening, Sale } from "./deeds";
import { addExtraTime, dropExtraTime, dropLaterTime, giveBackIfUnused, visitOf, workExtraTime } from "./extra-time";
import { begin, herPartOf, isOverdue, type Visit } from "./visit";

// Who should end up with a booking's money, worked out from what people did. It restates the rules and shares no code
// with the product, so that a mistake has to be made twice to go unseen.

const MISSED_AFTER_END = DAY / 2;
const DISPUTE_WINDOW = 3 * DAY;
const CHANGES_FACTS = /ruling|cancel|pause|death|notice|refused|cover_approved/;

function apply(visit: Visit, { deed, at }: Happening, booking: Visit[]): void {
  switch (deed.is) {
    case "arrival":
      arrive(visit, at, deed);
      break;
    case "departure":
      if (visit.state !== "under way") break;
      leave(visit, at, deed);
      workExtraTime(visit, at, booking, visit.checkedInAt, deed.at);
      break;
    case "nurse_cancels":
      cancelWhole(visit, at, at);
      break;
    case "staff_cancel": {
      const isHerFailure = isOverdue(visit, at);
      cancelWhole(visit, at);
      visit.isHerFailure = isHerFailure;
      break;
    }
    case "platform_cancels":
    case "cover_refused":
      withdrawVisit(visit, at);
      break;
    case "family_cancels":
      familyCancels(visit, at, booking, deed.mayNurseWork);
      break;
    case "family_sees_her":
      see(visit, at);
      break;
    case "family_denies":
      visit.failedAt ??= at;
      visit.doubts.add("denied");
      break;
    case "doubts_answered":
      answer(visit, at, deed.only ? [deed.only] : ["unproven", "short", "left from afar"]);
      break;
    case "ruling":
      // Staff's word on extra time itself stands over what its visit showed.
      if (visit.follows && deed.finding !== "present") visit.standing = "wanted";
      rule(visit, at, deed);
      if ("from" in deed) workExtraTime(visit, at, booking, deed.from, deed.until);
      break;
    case "refund_granted":
      visit.refundIrr = deed.amountIrr === "the rest" ? visit.priceIrr : visit.refundIrr + deed.amountIrr;
      break;
    case "refund_cut":
      if (!visit.isHerFailure) visit.refundIrr -= deed.amountIrr;
      if (deed.isProRata) visit.proRataIrr -= deed.amountIrr;
      break;
    case "refund_approved":
      if (visit.report) visit.objections.push("was refunded on a report that staff had not confirmed");
      visit.approvedIrr += deed.amountIrr;
      if (deed.isProRata) visit.proRataIrr = 0n;
      break;
    case "made_good":
      visit.madeGoodIrr = deed.partIrr ?? herPartOf(visit, visit.approvedIrr);
      visit.cancellation = null;
      if (visit.madeGoodIrr > herPartOf(visit, visit.refundIrr)) visit.objections.push("was made good beyond her loss");
      break;
    case "moved":
      move(visit, deed);
      break;
    case "extra_time_paid": {
      const lengthened = visitOf(visit, booking);
      if (lengthened) addExtraTime(visit, lengthened);
      break;
    }
    case "extra_time_given_back":
      giveBackIfUnused(visit);
      break;
    case "pause":
      pause(visit, at, booking, deed);
      break;
    case "death_confirmed":
      confirmDeath(visit, at, booking, deed);
      break;
    case "report_confirmed":
      visit.report = null;
      break;
    case "report_refused":
      refuseReport(visit);
      break;
    case "cover_asked":
      askForCover(visit, at, booking, deed);
      break;
    case "cover_taken":
      takeCover(visit, deed.nurse);
      break;
    case "cover_left":
      if (visit.search?.takenBy === deed.nurse) visit.search.takenBy = null;
      break;
    case "cover_approved":
      handOver(visit, at, deed.nurse);
      dropExtraTime(visit, booking);
      break;
    case "cover_withdrawn":
      visit.search = null;
      break;
    case "notice":
      giveNotice(visit, at, booking, deed);
      break;
  }
}

function live(visit: Visit, happening: Happening, booking: Visit[]): void {
  const was = visit.state;
  apply(visit, happening, booking);
  if (was === "called off" || visit.state !== "called off") return;
  const lengthened = visitOf(visit, booking);
  if (lengthened) dropLaterTime(visit, lengthened, booking);
  else dropExtraTime(visit, booking);
}

const clearedAt = ({ doubts, answeredAt }: Visit) => (doubts.size > 0 ? Infinity : answeredAt);

/** For each visit of one booking, and its extra time: what its family gets back, which nurse keeps what, and from when she may be paid. */
export function fairOutcomes(sales: Sale[], story: Happening[], downtime: Downtime[] = []) {
  const booking = sales.map(begin);
  function passTimeUntil(at: number, haveFactsChanged = false): void {
    const missed = booking.filter(
      ({ state, follows, endsAt }) =>
        state === "awaited" && !follows && at >= afterReachable(MISSED_AFTER_END, endsAt, downtime),
    );
    for (const visit of missed) dropExtraTime(visit, booking);
    if (haveFactsChanged || missed.length > 0) reconsider(booking, missed);
  }

  for (const happening of story) {
    passTimeUntil(happening.at);
    for (const visit of booking) if (visit.code === happening.visit) live(visit, happening, booking);
    if (CHANGES_FACTS.test(happening.deed.is)) passTimeUntil(happening.at, true);
  }
  passTimeUntil(Infinity);
  for (const visit of booking) giveBackIfUnused(visit);

  return booking.map((visit) => {
    const { code, nurse, startsAt, refundIrr, objections, state, heardAt } = visit;
    const proof = (state === "made" && visitOf(visit, booking)) || visit;
    return {
      ...{ code, nurse, startsAt, refundIrr, objections },
      payIrr: herPartOf(visit, visit.priceIrr) - herPartOf(visit, refundIrr) + visit.madeGoodIrr,
      payableFrom: Math.max(clearedAt(visit), clearedAt(proof)),
      disputableUntil: heardAt === null ? 0 : afterReachable(DISPUTE_WINDOW, heardAt, downtime),
    };
  });
}
