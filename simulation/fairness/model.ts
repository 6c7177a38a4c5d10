import type { Deed, Doubt, Downtime, Happening, Sale } from "./deeds";

// Who should end up with a booking's money, worked out from what people did. It restates docs/refunds.md and shares no
// code with the product, so that a mistake has to be made twice to go unseen.

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const OVERDUE_AFTER = 15 * MINUTE;
const MISSED_AFTER_END = DAY / 2;
const DISPUTE_WINDOW = 3 * DAY;

/** When a wait ends, if only the time counts in which the platform could be reached. */
function afterReachable(wait: number, from: number, downtime: Downtime[]): number {
  let end = from + wait;
  for (const down of downtime) if (down.from < end && down.until > from) end += down.until - Math.max(down.from, from);
  return end;
}

const begin = (sale: Sale) => ({
  ...sale,
  state: "awaited" as "awaited" | "under way" | "made" | "called off",
  arrivedAt: sale.startsAt,
  /** She checked in from elsewhere, so her stay begins when something shows that she is there. */
  isYetToBeSeen: false,
  leftAt: sale.endsAt,
  // Until somebody does something, nobody came.
  refundIrr: sale.priceIrr,
  isHerFailure: true,
  approvedIrr: 0n,
  /** The part of the refund that is for missing hours and not yet approved. A later ruling replaces it. */
  proRataIrr: 0n,
  madeGoodIrr: 0n,
  failedAt: null as number | null,
  doubts: new Set<Doubt>(),
  /** When the last doubt was answered. She may not be paid before. */
  answeredAt: 0,
  /** When the platform heard that she had left, from which the family has its time to dispute. */
  heardAt: null as number | null,
  /** A late cancellation by the family, whose price turns on whether she had failed it by then. */
  cancellation: null as { at: number; restsOn: string | null; withdrawn: string[] } | null,
});
type Visit = ReturnType<typeof begin>;

const inToman = (rials: bigint) => rials - (rials % 10n);
const atLeast = (least: bigint, rials: bigint) => (rials > least ? rials : least);
const herPartOf = (visit: Sale, rials: bigint) => rials - inToman((visit.commissionIrr * rials) / visit.priceIrr);
const halfOf = (visit: Sale) => inToman(visit.priceIrr / 2n);
const isOverdue = (visit: Visit, at: number) => visit.state === "awaited" && at >= visit.startsAt + OVERDUE_AFTER;

function minutesOf(visit: Sale, from: number, until: number) {
  const stayed = Math.max(0, Math.floor((Math.min(until, visit.endsAt) - Math.max(from, visit.startsAt)) / MINUTE));
  const booked = (visit.endsAt - visit.startsAt) / MINUTE;
  return { booked, missing: booked - stayed };
}

function answer(visit: Visit, at: number, doubts: Doubt[]): void {
  for (const doubt of doubts) if (visit.doubts.delete(doubt)) visit.answeredAt = at;
}

/** Money that finance have approved is gone, whatever is found later. */
function callOff(visit: Visit, refundIrr: bigint, failure: Pick<Visit, "isHerFailure" | "failedAt">): void {
  const outcome = {
    state: "called off",
    refundIrr: atLeast(visit.approvedIrr, refundIrr),
    proRataIrr: 0n,
    cancellation: null,
  } as const;
  Object.assign(visit, outcome, failure);
}

function see(visit: Visit, at: number, seenAt = at): void {
  answer(visit, at, ["unproven"]);
  if (visit.isYetToBeSeen) Object.assign(visit, { arrivedAt: seenAt, isYetToBeSeen: false });
}

/** Her failures up to a moment, less those that a visit beyond doubt had followed by then. */
function failuresBy(at: number, booking: Visit[], since: (visit: Visit) => number | null): Visit[] {
  const deliveries = booking
    .filter(
      ({ state, failedAt, doubts }) => state === "made" && !failedAt && !doubts.has("unproven") && !doubts.has("short"),
    )
    .map(({ leftAt, endsAt }) => Math.min(leftAt, endsAt));
  return booking.filter((visit) => {
    const failedAt = since(visit);
    return failedAt && failedAt <= at && !deliveries.some((madeAt) => madeAt > failedAt && madeAt <= at);
  });
}

function familyCancels(visit: Visit, at: number, booking: Visit[], deed: Deed & { is: "family_cancels" }): void {
  const { mayNurseWork, withdrawn } = deed;
  const failures = failuresBy(at, booking, (other) =>
    isOverdue(other, at) && !withdrawn.includes(other.code) ? other.startsAt : other.failedAt,
  );
  const isLetDown = failures.length > 0 || !mayNurseWork;
  const isLate = visit.startsAt - at < DAY;
  const isSettled = !mayNurseWork || failures.some(({ doubts }) => !doubts.has("denied"));

  const failedAt = isLetDown && isOverdue(visit, at) ? at : null;
  callOff(visit, isLate && !isLetDown ? halfOf(visit) : visit.priceIrr, { isHerFailure: isLetDown, failedAt });
  if (isLate && !isSettled) visit.cancellation = { at, restsOn: failures[0]?.code ?? null, withdrawn };
}

/** Late cancellations are priced again by what is now known. `missed` are the visits that nobody will ever make. */
function reconsider(booking: Visit[], missed: Visit[] = []): void {
  for (const visit of booking) {
    const { cancellation } = visit;
    if (!cancellation) continue;
    const failures = failuresBy(cancellation.at, booking, (other) =>
      missed.includes(other) && !cancellation.withdrawn.includes(other.code)
        ? other.startsAt
        : other.failedAt && Math.min(other.failedAt, other.startsAt),
    );
    const restsOn = (failures.find(({ doubts }) => !doubts.has("denied")) ?? failures[0])?.code ?? null;
    if (restsOn === cancellation.restsOn) continue;
    callOff(visit, restsOn ? visit.priceIrr : halfOf(visit), { isHerFailure: restsOn !== null, failedAt: null });
    visit.cancellation = { ...cancellation, restsOn };
  }
}

function rule(visit: Visit, at: number, deed: Deed & { is: "ruling" }): void {
  if (deed.finding === "present") {
    see(visit, at);
    answer(visit, at, ["denied"]);
  } else answer(visit, at, [...visit.doubts]);
  Object.assign(visit, { isHerFailure: false, failedAt: null });

  if (deed.finding === "nurse_no_show")
    callOff(visit, visit.priceIrr, { isHerFailure: true, failedAt: visit.startsAt });
  if (deed.finding === "family_no_show") callOff(visit, 0n, { isHerFailure: false, failedAt: null });
  if (!("from" in deed)) return;

  const wasMade = visit.state === "under way" || visit.state === "made";
  const standingIrr = wasMade ? visit.refundIrr - visit.proRataIrr : visit.approvedIrr;
  const { booked, missing } = minutesOf(visit, deed.from, deed.until);
  const missingIrr = deed.finding === "pro_rata" ? inToman((visit.priceIrr * BigInt(missing)) / BigInt(booked)) : 0n;
  const refundIrr = atLeast(standingIrr, missingIrr);
  Object.assign(visit, { state: "made", refundIrr, proRataIrr: refundIrr - standingIrr, cancellation: null });
}

function leave(visit: Visit, { at, isFromAfar }: Deed & { is: "departure" }): void {
  Object.assign(visit, { state: "made", leftAt: at, isYetToBeSeen: false });
  const { booked, missing } = minutesOf(visit, visit.arrivedAt, at);
  if (missing * 5 > booked && missing >= 30) visit.doubts.add("short");
  if (isFromAfar) visit.doubts.add("left from afar");
}

function apply(visit: Visit, { deed, at }: Happening, booking: Visit[]): void {
  switch (deed.is) {
    case "arrival":
      if (deed.from === "the door code" && visit.state === "under way") see(visit, at, deed.at);
      if (visit.state !== "awaited") break;
      Object.assign(visit, { state: "under way", arrivedAt: deed.at, refundIrr: 0n, isHerFailure: false });
      visit.isYetToBeSeen = deed.from === "afar";
      if (deed.from === "afar") visit.doubts.add("unproven");
      break;
    case "departure":
      if (visit.state !== "under way") break;
      visit.heardAt = at;
      leave(visit, deed);
      break;
    case "nurse_cancels":
      callOff(visit, visit.priceIrr, { isHerFailure: true, failedAt: visit.startsAt - at < DAY ? at : null });
      break;
    case "staff_cancel":
      callOff(visit, visit.priceIrr, {
        isHerFailure: isOverdue(visit, at),
        failedAt: isOverdue(visit, at) ? at : null,
      });
      break;
    case "family_cancels":
      familyCancels(visit, at, booking, deed);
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
      rule(visit, at, deed);
      break;
    case "refund_granted":
      visit.refundIrr = deed.amountIrr === "the rest" ? visit.priceIrr : visit.refundIrr + deed.amountIrr;
      break;
    case "refund_cut":
      if (!visit.isHerFailure) visit.refundIrr -= deed.amountIrr;
      if (deed.isProRata) visit.proRataIrr -= deed.amountIrr;
      break;
    case "refund_approved":
      visit.approvedIrr += deed.amountIrr;
      if (deed.isProRata) visit.proRataIrr = 0n;
      break;
    case "made_good":
      visit.madeGoodIrr = herPartOf(visit, visit.approvedIrr);
      break;
  }
}

/** For each visit of one booking: what its family gets back, what its nurse keeps, and from when she may be paid. */
export function fairOutcomes(sales: Sale[], story: Happening[], downtime: Downtime[] = []) {
  const booking = sales.map(begin).sort((a, b) => a.startsAt - b.startsAt);
  const missedBy = (at: number) =>
    booking.filter(
      ({ state, endsAt }) => state === "awaited" && at >= afterReachable(MISSED_AFTER_END, endsAt, downtime),
    );
  for (const happening of story) {
    const changesFacts = /ruling|cancel/.test(happening.deed.is);
    if (missedBy(happening.at).length > 0) reconsider(booking, missedBy(happening.at));
    for (const visit of booking) if (visit.code === happening.visit) apply(visit, happening, booking);
    if (changesFacts) reconsider(booking, missedBy(happening.at));
  }
  if (missedBy(Infinity).length > 0) reconsider(booking, missedBy(Infinity));
  return booking.map((visit) => ({
    code: visit.code,
    refundIrr: visit.refundIrr,
    payIrr: herPartOf(visit, visit.priceIrr) - herPartOf(visit, visit.refundIrr) + visit.madeGoodIrr,
    payableFrom: visit.doubts.size > 0 ? Infinity : visit.answeredAt,
    disputableUntil: visit.heardAt === null ? 0 : afterReachable(DISPUTE_WINDOW, visit.heardAt, downtime),
  }));
}
