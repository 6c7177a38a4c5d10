import type { Deed, Happening, Sale } from "./deeds";

// Who should end up with a booking's money, worked out from what people did. It restates docs/refunds.md and shares no
// code with the product, so that a mistake has to be made twice to go unseen.

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const OVERDUE_AFTER = 15 * MINUTE;

type Doubt = "unproven" | "short" | "left from afar" | "denied";

const begin = (sale: Sale) => ({
  ...sale,
  state: "awaited" as "awaited" | "under way" | "made" | "called off",
  arrivedAt: sale.startsAt,
  leftAt: sale.endsAt,
  // Until somebody does something, nobody came.
  refundIrr: sale.priceIrr,
  isHerFailure: true,
  approvedIrr: 0n,
  madeGoodIrr: 0n,
  failedAt: null as number | null,
  doubts: new Set<Doubt>(),
  /** When the last doubt was answered. She may not be paid before. */
  answeredAt: 0,
  /** What the family would have got, had it not said that she was absent from that other visit. */
  ifSheCame: null as { visit: string; refundIrr: bigint } | null,
});
type Visit = ReturnType<typeof begin>;

const inToman = (rials: bigint) => rials - (rials % 10n);
const atLeast = (least: bigint, rials: bigint) => (rials > least ? rials : least);
const herPartOf = (visit: Sale, rials: bigint) => rials - inToman((visit.commissionIrr * rials) / visit.priceIrr);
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
  const outcome = { state: "called off", refundIrr: atLeast(visit.approvedIrr, refundIrr), ifSheCame: null } as const;
  Object.assign(visit, outcome, failure);
}

function familyCancels(visit: Visit, at: number, booking: Visit[], deed: Deed & { is: "family_cancels" }): void {
  const deliveries = booking.filter(({ state, failedAt }) => state === "made" && failedAt === null);
  const failures = booking.filter((other) => {
    const since = other.failedAt ?? (isOverdue(other, at) && !deed.withdrawn.includes(other.code) && other.startsAt);
    return since && !deliveries.some(({ leftAt, endsAt }) => Math.min(leftAt, endsAt) > since);
  });
  const isLetDown = failures.length > 0 || !deed.mayNurseWork;
  const usualIrr = visit.startsAt - at >= DAY ? visit.priceIrr : inToman(visit.priceIrr / 2n);
  const [denied] = deed.mayNurseWork && failures.every(({ doubts }) => doubts.has("denied")) ? failures : [];

  const failedAt = isLetDown && isOverdue(visit, at) ? at : null;
  callOff(visit, isLetDown ? visit.priceIrr : usualIrr, { isHerFailure: isLetDown, failedAt });
  if (denied && usualIrr < visit.priceIrr) visit.ifSheCame = { visit: denied.code, refundIrr: usualIrr };
}

function rule(visit: Visit, at: number, booking: Visit[], deed: Deed & { is: "ruling" }): void {
  answer(visit, at, [...visit.doubts]);
  if (deed.finding === "nurse_no_show") {
    callOff(visit, visit.priceIrr, { isHerFailure: true, failedAt: visit.startsAt });
    return;
  }
  Object.assign(visit, { isHerFailure: false, failedAt: null });
  if (deed.finding === "family_no_show") callOff(visit, 0n, { isHerFailure: false, failedAt: null });
  if ("from" in deed) {
    if (visit.state === "awaited" || visit.state === "called off") visit.refundIrr = visit.approvedIrr;
    Object.assign(visit, { state: "made", ifSheCame: null });
    const { booked, missing } = minutesOf(visit, deed.from, deed.until);
    if (deed.finding === "pro_rata")
      visit.refundIrr = atLeast(visit.refundIrr, inToman((visit.priceIrr * BigInt(missing)) / BigInt(booked)));
  }
  for (const other of booking)
    if (other.ifSheCame?.visit === visit.code)
      callOff(other, other.ifSheCame.refundIrr, { isHerFailure: false, failedAt: null });
}

function leave(visit: Visit, { at, isFromAfar }: Deed & { is: "departure" }): void {
  Object.assign(visit, { state: "made", leftAt: at });
  // A minute's benefit of the doubt, since a phone's times are not exact.
  const { booked, missing } = minutesOf(visit, visit.arrivedAt - MINUTE, at + MINUTE);
  if (missing * 5 > booked && missing >= 30) visit.doubts.add("short");
  if (isFromAfar) visit.doubts.add("left from afar");
}

function apply(visit: Visit, { deed, at }: Happening, booking: Visit[]): void {
  switch (deed.is) {
    case "arrival":
      if (deed.isProven && visit.state === "under way") answer(visit, at, ["unproven"]);
      if (visit.state !== "awaited") break;
      Object.assign(visit, { state: "under way", arrivedAt: deed.at, refundIrr: 0n, isHerFailure: false });
      if (!deed.isProven) visit.doubts.add("unproven");
      break;
    case "departure":
      if (visit.state === "under way") leave(visit, deed);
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
      answer(visit, at, ["unproven"]);
      break;
    case "family_denies":
      visit.failedAt ??= at;
      visit.doubts.add("denied");
      break;
    case "doubts_answered":
      answer(visit, at, ["unproven", "short", "left from afar"]);
      break;
    case "ruling":
      rule(visit, at, booking, deed);
      break;
    case "refund_granted":
      visit.refundIrr = deed.amountIrr === "the rest" ? visit.priceIrr : visit.refundIrr + deed.amountIrr;
      break;
    case "refund_cut":
      if (!visit.isHerFailure) visit.refundIrr -= deed.amountIrr;
      break;
    case "refund_approved":
      visit.approvedIrr += deed.amountIrr;
      break;
    case "made_good":
      visit.madeGoodIrr = herPartOf(visit, visit.approvedIrr);
      break;
  }
}

/** For each visit of one booking: what its family gets back, what its nurse keeps, and from when she may be paid. */
export function fairOutcomes(sales: Sale[], story: Happening[]) {
  const booking = sales.map(begin).sort((a, b) => a.startsAt - b.startsAt);
  for (const happening of story)
    for (const visit of booking) if (visit.code === happening.visit) apply(visit, happening, booking);
  return booking.map((visit) => ({
    code: visit.code,
    refundIrr: visit.refundIrr,
    payIrr: herPartOf(visit, visit.priceIrr) - herPartOf(visit, visit.refundIrr) + visit.madeGoodIrr,
    payableFrom: visit.doubts.size > 0 ? Infinity : visit.answeredAt,
  }));
}
