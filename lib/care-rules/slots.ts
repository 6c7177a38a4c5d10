import { millisecondsInDay, millisecondsInMinute, minutesInDay } from "date-fns/constants";
import { shiftDay, tehranDay, tehranInstant, weekdayOf } from "@/lib/iran";
import { type Entry, type ItemOf, itemsOf, medicineLabel, type Plan, type Span } from "./plan";

export type Order = ItemOf<"medicine">;

const minutesOf = (time: string) => Number(time.slice(0, 2)) * 60 + Number(time.slice(3));

/** The shortest time between two of its doses. */
export function intervalMinutes(times: string[]): number {
  const minutes = times.map(minutesOf).sort((a, b) => a - b);
  return Math.min(...minutes.map((each, index) => (minutes[index + 1] ?? (minutes[0] ?? 0) + minutesInDay) - each));
}

/** How far either side of its time a dose is on time: the hospital windows of the Institute for Safe Medication Practices. */
export function windowMinutes(times: string[]): number {
  const interval = intervalMinutes(times);
  return interval >= minutesInDay ? 120 : Math.min(60, interval / 4);
}

/** From its confirmation or first day, until it is ended or its last day is over. */
export function isRunning({ content, confirmedAt, endedAt }: Order | ItemOf<"task">, at: Date): boolean {
  if (!confirmedAt || (endedAt && at >= endedAt)) return false;
  if (content.kind === "task") return true;
  const day = tehranDay(at);
  return day >= (content.startsOn ?? day) && day <= (content.stopsOn ?? day);
}

/** A dose or a task, known by its item and its instant and never by its day. */
export type Slot = {
  item: Order | ItemOf<"task">;
  label: string;
  dueAt: Date;
  opensAt: Date;
  lateAt: Date;
  /** Earliest first. More than one given is a double dose. */
  answers: Entry[];
  /** A dose with no answer, whose window overlaps the hours that a restore lost. It may have been given. */
  mayBeLost?: true;
};

function instantsIn({ startsAt, endsAt }: Span, times: string[], weekdays: number[] = []): Date[] {
  const instants: Date[] = [];
  for (let day = tehranDay(startsAt); day <= tehranDay(endsAt); day = shiftDay(day, 1))
    if (weekdays.length === 0 || weekdays.includes(weekdayOf(day)))
      instants.push(...times.map((time) => tehranInstant(day, time)));
  return instants.filter((instant) => instant >= startsAt && instant < endsAt);
}

const answersTo = (entries: Entry[], item: string, dueAt: Date) =>
  entries
    .filter((entry) => !entry.isCorrected && entry.item === item && entry.dueAt?.getTime() === dueAt.getTime())
    .sort((a, b) => a.writtenAt.getTime() - b.writtenAt.getTime());

function timedSlots(item: Slot["item"], label: string, instants: Date[], minutes: number, entries: Entry[]): Slot[] {
  return instants.flatMap((dueAt) => {
    const [opensAt, lateAt] = [-minutes, minutes].map(
      (each) => new Date(dueAt.getTime() + each * millisecondsInMinute),
    ) as [Date, Date];
    const answers = answersTo(entries, item.code, dueAt);
    // An order that is entered just after its time is still due, and a stop takes away the dose that was pending.
    const wasInPlan =
      item.confirmedAt !== null && item.confirmedAt < lateAt && (!item.endedAt || item.endedAt >= lateAt);
    return answers.length > 0 || (wasInPlan && isRunning(item, dueAt))
      ? { item, label, dueAt, opensAt, lateAt, answers }
      : [];
  });
}

const byTime = (a: Slot, b: Slot) => a.dueAt.getTime() - b.dueAt.getTime();

/** Whether a dose that was given for `givenFor` under the order `before` is this one, at its old time. */
function isRetimed(before: Order, givenFor: Date, { content }: Order, dueAt: Date): boolean {
  const [old, fresh] = [before.content.schedule, content.schedule];
  if (old.type !== "timed" || fresh.type !== "timed" || tehranDay(givenFor) < (content.startsOn ?? "")) return false;
  // By the shorter interval, or dropping one of the day's doses would hide the next.
  const half = (Math.min(intervalMinutes(old.times), intervalMinutes(fresh.times)) / 2) * millisecondsInMinute;
  const apart = Math.abs(dueAt.getTime() - givenFor.getTime());
  // Just between two doses, as when morning becomes evening, it is that of its own day.
  return apart < half || (apart === half && tehranDay(givenFor) === tehranDay(dueAt));
}

/** Whether an order that this one replaced has been answered for the same instant, or given for one close to it. */
function isInherited(plan: Plan, entries: Entry[], order: Order, { dueAt, answers }: Slot): boolean {
  if (answers.length > 0) return false;
  const replacedBy = ({ replaces }: Order) => itemsOf(plan, "medicine").find(({ code }) => code === replaces);
  for (let before = replacedBy(order); before; before = replacedBy(before)) {
    if (answersTo(entries, before.code, dueAt).length > 0) return true;
    for (const entry of entries.filter(wasGiven))
      if (entry.item === before.code && entry.dueAt && isRetimed(before, entry.dueAt, order, dueAt)) return true;
  }
  return false;
}

function markIfLost({ lost = [] }: Plan, slot: Slot): Slot {
  const overlaps = lost.some(({ startsAt, endsAt }) => slot.opensAt < endsAt && startsAt < slot.lateAt);
  return overlaps && slot.answers.length === 0 ? { ...slot, mayBeLost: true } : slot;
}

/** The doses due in a span, its start included and its end not. */
export function doseSlots(plan: Plan, entries: Entry[], span: Span): Slot[] {
  return itemsOf(plan, "medicine")
    .flatMap((order) => {
      const { schedule } = order.content;
      if (schedule.type !== "timed") return [];
      const instants = instantsIn(span, schedule.times, schedule.weekdays);
      const slots = timedSlots(order, medicineLabel(order.content), instants, windowMinutes(schedule.times), entries);
      return slots.filter((slot) => !isInherited(plan, entries, order, slot));
    })
    .map((slot) => markIfLost(plan, slot))
    .sort(byTime);
}

const TASK_WINDOW_MINUTES = 30;

/** A task with no times is due when the visit starts, and is on time until it ends. */
function taskSlots(plan: Plan, entries: Entry[], visit: Span): Slot[] {
  return itemsOf(plan, "task")
    .flatMap((item): Slot[] => {
      const { text: label, times } = item.content;
      if (times.length > 0) return timedSlots(item, label, instantsIn(visit, times), TASK_WINDOW_MINUTES, entries);
      const { startsAt: dueAt, endsAt: lateAt } = visit;
      const answers = answersTo(entries, item.code, dueAt);
      const isAsked = item.confirmedAt !== null && !item.endedAt;
      return isAsked || answers.length > 0 ? [{ item, label, dueAt, opensAt: dueAt, lateAt, answers }] : [];
    })
    .sort(byTime);
}

export const wasGiven = (entry: Entry) => entry.kind === "dose" && !entry.isCorrected && !entry.details.skipped;

export type SlotState = "done" | "skipped" | "coming" | "due" | "unrecorded" | "unknown";

/** Why nobody can say whether a dose was given: her phone is silent, she has not checked in, or a restore lost it. */
export type Doubt = "unknown" | "absent" | "lost";

/** `heardAt` is when the phone that would know last reached us. Until it has since, a late dose is not yet known. */
export function stateOf(slot: Slot, now: Date, heardAt: Date | null = now): SlotState {
  const { answers, opensAt, lateAt, mayBeLost } = slot;
  if (answers.length > 0) return answers.some(({ details }) => !details.skipped) ? "done" : "skipped";
  if (mayBeLost) return "unknown";
  if (now < opensAt) return "coming";
  if (now < lateAt) return "due";
  return heardAt && heardAt >= lateAt ? "unrecorded" : "unknown";
}

const LONGEST_WINDOW_MS = 120 * millisecondsInMinute;

/** Her visit's doses and tasks, and any dose either side of it whose window is open while she is there. */
export function shiftSlots(plan: Plan, entries: Entry[], visit: Span, now: Date): Slot[] {
  const until = now > visit.endsAt ? now : visit.endsAt;
  const [startsAt, endsAt] = [visit.startsAt.getTime() - LONGEST_WINDOW_MS, until.getTime() + LONGEST_WINDOW_MS];
  const doses = doseSlots(plan, entries, { startsAt: new Date(startsAt), endsAt: new Date(endsAt) });
  const isHers = ({ dueAt, opensAt, lateAt, answers }: Slot) =>
    (dueAt >= visit.startsAt && dueAt < until) || answers.length > 0 || (now >= opensAt && now < lateAt);
  return [...doses.filter(isHers), ...taskSlots(plan, entries, visit)].sort(byTime);
}

/** What can be given with no slot: an as-needed order, and one stopped so lately that a dose of it may have been. */
export function unslottedOrders(plan: Plan, now: Date): Order[] {
  const isReplaced = ({ code }: Order) =>
    plan.items.some(({ replaces, confirmedAt }) => replaces === code && confirmedAt);
  const dayAgo = new Date(now.getTime() - millisecondsInDay);
  return itemsOf(plan, "medicine").filter((order) =>
    isRunning(order, now)
      ? order.content.schedule.type === "as_needed"
      : isRunning(order, dayAgo) && !isReplaced(order),
  );
}

/** The hours whose doses are a nurse's: her visit's, until she checks out. */
export function stayOf({ startsAt, endsAt }: Span, record?: { checkOutAt: Date | null } | null): Span {
  return { startsAt, endsAt: record?.checkOutAt && record.checkOutAt < endsAt ? record.checkOutAt : endsAt };
}
