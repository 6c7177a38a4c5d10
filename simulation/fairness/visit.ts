import { MINUTE } from "./clock";
import type { Asker, Doubt, Reason, Sale } from "./deeds";

const OVERDUE_AFTER = 15 * MINUTE;

/** What the model knows of a visit before anybody has done anything. */
export const begin = (sale: Sale) => ({
  ...sale,
  state: "awaited" as "awaited" | "under way" | "made" | "called off",
  checkedInAt: sale.startsAt,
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
  cancellation: null as { at: number; restsOn: string | null } | null,
  /** When its nurse has to be there, which is after its start for one who was approved late as cover. */
  dueAt: sale.startsAt,
  /** The least notice that the family gave in moving it. */
  noticeKept: Infinity,
  /** The admission or death that its refund rests on, until staff have decided. */
  report: null as { at: number; reason: Reason } | null,
  search: null as { by: Asker; askedAt: number; takenBy: number | null } | null,
  /** The nurses who were overdue by the time that another was approved. */
  coveredLate: [] as { nurse: number; at: number }[],
  /** The end of the extra time that has been paid for. */
  extraUntil: sale.endsAt,
  /** Of extra time. Its refund is due unless a ruling comes first and shows that she worked it. */
  standing: "unpaid" as "unpaid" | "wanted" | "unused",
  /** What the product allowed and the rules do not. */
  objections: [] as string[],
});
export type Visit = ReturnType<typeof begin>;

export const inToman = (rials: bigint) => rials - (rials % 10n);
export const atLeast = (least: bigint, rials: bigint) => (rials > least ? rials : least);
export const herPartOf = (visit: Sale, rials: bigint) =>
  rials - inToman((visit.commissionIrr * rials) / visit.priceIrr);
export const isOverdue = (visit: Visit, at: number) =>
  visit.state === "awaited" && !visit.follows && at >= visit.dueAt + OVERDUE_AFTER;

/** Money that finance have approved is gone, whatever is found later. */
export function callOff(visit: Visit, refundIrr: bigint, failure: Pick<Visit, "isHerFailure" | "failedAt">): void {
  const outcome = {
    state: "called off",
    refundIrr: atLeast(visit.approvedIrr, refundIrr),
    proRataIrr: 0n,
    cancellation: null,
    report: null,
    search: null,
  } as const;
  Object.assign(visit, outcome, failure);
}
