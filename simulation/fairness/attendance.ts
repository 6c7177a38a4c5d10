import { MINUTE } from "./clock";
import type { DeedOf, Doubt } from "./deeds";
import { atLeast, callOff, inToman, type Visit } from "./visit";

// Whether she came and how long she stayed, by her word, the family's and staff's.

export function minutesOf({ dueAt, endsAt }: Visit, from: number, until: number) {
  const stayed = Math.max(0, Math.floor((Math.min(until, endsAt) - Math.max(from, dueAt)) / MINUTE));
  const booked = Math.floor((endsAt - dueAt) / MINUTE);
  const missing = booked - stayed;
  return { booked, stayed, missing, isShort: missing * 5 > booked && missing >= 30 };
}

export function answer(visit: Visit, at: number, doubts: Doubt[]): void {
  for (const doubt of doubts) if (visit.doubts.delete(doubt)) visit.answeredAt = at;
}

export function see(visit: Visit, at: number, seenAt = at): void {
  answer(visit, at, ["unproven"]);
  if (visit.isYetToBeSeen) Object.assign(visit, { arrivedAt: seenAt, isYetToBeSeen: false });
}

export function arrive(visit: Visit, at: number, deed: DeedOf<"arrival">): void {
  if (deed.from === "the door code" && visit.state === "under way") see(visit, at, deed.at);
  if (visit.state !== "awaited") return;
  Object.assign(visit, {
    state: "under way",
    checkedInAt: deed.at,
    arrivedAt: deed.at,
    refundIrr: 0n,
    isHerFailure: false,
    search: null,
  });
  visit.isYetToBeSeen = deed.from === "afar";
  if (deed.from === "afar") visit.doubts.add("unproven");
}

export function leave(visit: Visit, heardAt: number, { at, isFromAfar }: DeedOf<"departure">): void {
  Object.assign(visit, { state: "made", leftAt: at, heardAt, isYetToBeSeen: false });
  if (minutesOf(visit, visit.arrivedAt, at).isShort) visit.doubts.add("short");
  if (isFromAfar) visit.doubts.add("left from afar");
}

export function rule(visit: Visit, at: number, deed: DeedOf<"ruling">): void {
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
  Object.assign(visit, {
    state: "made",
    refundIrr,
    proRataIrr: refundIrr - standingIrr,
    cancellation: null,
    report: null,
    search: null,
  });
}
