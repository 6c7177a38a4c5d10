import { DAY } from "./clock";
import { callOff, inToman, isOverdue, type Visit } from "./visit";

// What calling a visit off costs, which for a family turns on whether that visit's nurse had let it down.

export const halfOf = (visit: Visit) => inToman(visit.priceIrr / 2n);

/** What a visit's nurse has had in its booking. One that was covered once she was overdue is one that she missed. */
function recordOf({ nurse, follows }: Visit, booking: Visit[]): Visit[] {
  if (follows) return [];
  const missed = booking.flatMap((visit) =>
    visit.coveredLate
      .filter((late) => late.nurse === nurse)
      .map(({ at }): Visit => ({ ...visit, state: "called off", failedAt: at, doubts: new Set() })),
  );
  const hers = booking.filter((visit) => visit.nurse === nurse && !visit.follows);
  return [...hers.sort((a, b) => a.startsAt - b.startsAt), ...missed];
}

/** Her failures up to a moment, less those that a visit beyond doubt had followed by then. */
function failuresBy(at: number, record: Visit[], since: (visit: Visit) => number | null): Visit[] {
  const deliveries = record
    .filter(
      ({ state, failedAt, doubts }) => state === "made" && !failedAt && !doubts.has("unproven") && !doubts.has("short"),
    )
    .map(({ leftAt, endsAt }) => Math.min(leftAt, endsAt));
  return record.filter((visit) => {
    const failedAt = since(visit);
    return failedAt && failedAt <= at && !deliveries.some((madeAt) => madeAt > failedAt && madeAt <= at);
  });
}

/** What a family can hold against a visit's nurse at a moment. */
export const failuresOf = (visit: Visit, at: number, booking: Visit[]) =>
  failuresBy(at, recordOf(visit, booking), (other) => (isOverdue(other, at) ? other.startsAt : other.failedAt));

export function familyCancels(visit: Visit, at: number, booking: Visit[], mayNurseWork: boolean): void {
  const failures = failuresOf(visit, at, booking);
  const isUnstaffed = !mayNurseWork || visit.search !== null;
  const isLetDown = failures.length > 0 || isUnstaffed;
  const isLate = Math.min(visit.startsAt - at, visit.noticeKept) < DAY;
  const isSettled = isUnstaffed || failures.some(({ doubts }) => !doubts.has("denied"));

  const failedAt = isLetDown && isOverdue(visit, at) ? at : null;
  callOff(visit, isLate && !isLetDown ? halfOf(visit) : visit.priceIrr, { isHerFailure: isLetDown, failedAt });
  if (isLate && !isSettled) visit.cancellation = { at, restsOn: failures[0]?.code ?? null };
}

/** All of it goes back. She has failed the family if she was overdue, or gave the visit up within a day of it. */
export function cancelWhole(visit: Visit, at: number, givenUpAt: number | null = null): void {
  const hasFailed = isOverdue(visit, at) || (givenUpAt !== null && visit.startsAt - givenUpAt < DAY);
  callOff(visit, visit.priceIrr, { isHerFailure: true, failedAt: hasFailed ? at : null });
}

/** Late cancellations are priced again by what is now known. `missed` are the visits that nobody will ever make. */
export function reconsider(booking: Visit[], missed: Visit[]): void {
  for (const visit of booking) {
    const { cancellation } = visit;
    if (!cancellation) continue;
    const failures = failuresBy(cancellation.at, recordOf(visit, booking), (other) =>
      missed.includes(other) ? other.startsAt : other.failedAt && Math.min(other.failedAt, other.startsAt),
    );
    const restsOn = (failures.find(({ doubts }) => !doubts.has("denied")) ?? failures[0])?.code ?? null;
    if (restsOn === cancellation.restsOn) continue;
    callOff(visit, restsOn ? visit.priceIrr : halfOf(visit), { isHerFailure: restsOn !== null, failedAt: null });
    visit.cancellation = { ...cancellation, restsOn };
  }
}
