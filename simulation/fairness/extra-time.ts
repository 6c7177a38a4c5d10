import { minutesOf } from "./attendance";
import { callOff, inToman, type Visit } from "./visit";

// Extra time is sold apart from its visit, and stands or falls with it.

const LEAST_MINUTES = 10;

const isOn = ({ state }: Visit) => state === "awaited" || state === "under way";
const lengthOf = ({ startsAt, endsAt }: Visit) => BigInt(endsAt - startsAt);
const extraTimeOf = (visit: Visit, booking: Visit[]) =>
  booking.filter(
    ({ follows, standing, state }) => follows === visit.code && standing !== "unpaid" && state !== "called off",
  );

export const visitOf = (extra: Visit, booking: Visit[]) => booking.find(({ code }) => code === extra.follows);

/** It may have been paid for just as its visit ended or changed hands. */
export function addExtraTime(extra: Visit, visit: Visit): void {
  const priceIrr = inToman((visit.priceIrr * lengthOf(extra)) / lengthOf(visit));
  if (extra.priceIrr !== priceIrr) extra.objections.push(`cost ${extra.priceIrr}, not ${priceIrr}`);
  const fits = isOn(visit) && visit.nurse === extra.nurse && visit.extraUntil === extra.startsAt;
  extra.standing = fits ? "wanted" : "unused";
  if (fits) visit.extraUntil = extra.endsAt;
}

/** For a visit that is called off or changes hands. */
export function dropExtraTime(visit: Visit, booking: Visit[]): void {
  for (const extra of extraTimeOf(visit, booking)) extra.standing = "unused";
}

/** For extra time that is called off by itself, which leaves a gap before any that comes after it. */
export function dropLaterTime(extra: Visit, visit: Visit, booking: Visit[]): void {
  if (!isOn(visit) || extra.standing !== "wanted" || visit.extraUntil < extra.endsAt) return;
  visit.extraUntil = extra.startsAt;
  for (const later of extraTimeOf(visit, booking))
    if (later.state === "awaited" && later.endsAt > extra.endsAt) later.standing = "unused";
}

/** One check-in and one check-out, or one ruling, prove both. */
export function workExtraTime(visit: Visit, at: number, booking: Visit[], from: number, until: number): void {
  for (const extra of extraTimeOf(visit, booking)) {
    const { stayed, isShort } = minutesOf(extra, from, until);
    const isWorked = extra.nurse === visit.nurse && extra.endsAt <= visit.extraUntil && stayed >= LEAST_MINUTES;
    extra.standing = isWorked ? "wanted" : "unused";
    if (!isWorked || extra.state === "made") continue;
    Object.assign(extra, { state: "made", refundIrr: 0n, isHerFailure: false, heardAt: at });
    if (isShort) extra.doubts.add("short");
  }
}

export function giveBackIfUnused(extra: Visit): void {
  if (extra.standing !== "unused") return;
  callOff(extra, extra.priceIrr, { isHerFailure: true, failedAt: null });
  extra.doubts.clear();
}
