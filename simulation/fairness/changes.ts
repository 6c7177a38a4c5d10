import { cancelWhole, failuresOf, familyCancels, halfOf } from "./cancellations";
import { afterNotice, HOUR, MINUTE } from "./clock";
import type { DeedOf } from "./deeds";
import { callOff, isOverdue, type Visit } from "./visit";

// Visits that move, are paused, change hands, or fall after a notice.

const ADMISSION_NOTICE = 3 * HOUR;
const TRAVEL = HOUR;
const LEAST_COVER = 30 * MINUTE;

export function move(visit: Visit, { to, familyAskedAt }: DeedOf<"moved">): void {
  if (visit.state !== "awaited") visit.objections.push(`was moved though it was ${visit.state}`);
  if (familyAskedAt !== null) visit.noticeKept = Math.min(visit.noticeKept, visit.startsAt - familyAskedAt);
  const endsAt = to + visit.endsAt - visit.startsAt;
  Object.assign(visit, { startsAt: to, dueAt: to, endsAt, leftAt: endsAt, extraUntil: endsAt });
}

/** Extra time is never paused itself: it stands or falls with its visit. */
export function pause(visit: Visit, at: number, booking: Visit[], deed: Omit<DeedOf<"pause">, "is">): void {
  const { reason, from, until, mayNurseWork } = deed;
  const isStillToCome = visit.state === "awaited" && !visit.follows && at < visit.endsAt;
  if (!isStillToCome || visit.startsAt < from || visit.startsAt >= until) return;
  familyCancels(visit, at, booking, mayNurseWork);
  const notice = Math.min(visit.startsAt - at, visit.noticeKept);
  if (reason === "away" || visit.refundIrr === visit.priceIrr || notice <= ADMISSION_NOTICE) return;
  callOff(visit, visit.priceIrr, { isHerFailure: true, failedAt: null });
  visit.report = { at, reason };
}

export function confirmDeath(visit: Visit, at: number, booking: Visit[], deed: DeedOf<"death_confirmed">): void {
  const { mayNurseWork, isWithStaff } = deed;
  if (!isWithStaff) pause(visit, at, booking, { reason: "death", from: 0, until: Infinity, mayNurseWork });
  if (visit.report?.reason === "death") visit.report = null;
}

/** It is then the late cancellation that it would have been. */
export function refuseReport(visit: Visit): void {
  const { report } = visit;
  if (!report) return;
  callOff(visit, halfOf(visit), { isHerFailure: false, failedAt: null });
  visit.cancellation = { at: report.at, restsOn: null };
}

export function askForCover(visit: Visit, at: number, booking: Visit[], { by, mayNurseWork }: DeedOf<"cover_asked">) {
  if (by === "family" && mayNurseWork && failuresOf(visit, at, booking).length === 0)
    visit.objections.push("was put up for cover by a family that its nurse had not failed");
  visit.search = { by, askedAt: at, takenBy: null };
}

export function takeCover({ search, objections }: Visit, nurse: number): void {
  if (!search || (search.takenBy ?? nurse) !== nurse)
    objections.push(`was given to nurse ${nurse} when it was not free`);
  else search.takenBy = nurse;
}

export function handOver(visit: Visit, at: number, nurse: number): void {
  if (visit.search?.takenBy !== nurse) visit.objections.push(`passed to nurse ${nurse}, who did not hold it`);
  if (isOverdue(visit, at)) visit.coveredLate.push({ nurse: visit.nurse, at });
  const dueAt = Math.max(visit.startsAt, Math.min(at + TRAVEL, visit.endsAt - LEAST_COVER));
  Object.assign(visit, { nurse, dueAt, search: null, extraUntil: visit.endsAt });
}

/** For want of a nurse. Its own gave it up only if she asked for cover and nobody held it at the end. */
export function withdrawVisit(visit: Visit, at: number): void {
  const { search } = visit;
  if (visit.state !== "awaited") visit.objections.push(`was withdrawn though it was ${visit.state}`);
  else cancelWhole(visit, at, search?.by === "nurse" && search.takenBy === null ? search.askedAt : null);
}

export function giveNotice(visit: Visit, at: number, booking: Visit[], { by, mayNurseWork }: DeedOf<"notice">): void {
  if (visit.state !== "awaited" || visit.startsAt < afterNotice(at)) return;
  if (by === "family") familyCancels(visit, at, booking, mayNurseWork);
  else if (by === visit.nurse) cancelWhole(visit, at, at);
}
