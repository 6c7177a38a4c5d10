import { millisecondsInDay, millisecondsInMinute } from "date-fns/constants";
import { normalizePersian, plain } from "@/lib/iran";
import { DOSE_WARNINGS, type DoseWarning } from "@/lib/vocabulary/care";
import { FILLER_WORDS, SALT_WORDS } from "./generic-words";
import { allergiesOf, type Entry, itemsOf, type Plan } from "./plan";
import { intervalMinutes, isRunning, type Order, wasGiven, windowMinutes } from "./slots";

const folded = (text: string) => plain(normalizePersian(text)).toLowerCase().replace(/[آأإ]/g, "ا");
const lettersOf = (text: string) => folded(text).replace(/\P{L}/gu, "");

const wordsOf = (text: string): string[] => folded(text).match(/\p{L}+/gu) ?? [];

/** The things that a text lists. */
const phrasesOf = (text: string) => text.split(/[\n,،;؛.:()/+]|\s(?:و|and)\s/i);

const FILLER = new Set(wordsOf(FILLER_WORDS));
const SALTS = new Set(wordsOf(SALT_WORDS));

const namingWords = (text: string) => wordsOf(text).filter((word) => !FILLER.has(word));

/** A medicine such as potassium chloride has no other name, and is not the potassium of diclofenac potassium. */
function isSaltNamedIn(salts: string[], text: string): boolean {
  return phrasesOf(text)
    .map(namingWords)
    .some(
      (words) =>
        salts.every((salt) => words.includes(salt)) ||
        (words.length > 0 && words.every((word) => salts.includes(word))),
    );
}

/** By spelling alone. It knows no brand names and no families of drugs. */
export function isNamedIn(medicine: string, text: string): boolean {
  const words = namingWords(medicine);
  const telling = words.filter((word) => !SALTS.has(word));
  if (telling.length === 0) return words.length > 0 && isSaltNamedIn(words, text);
  const [name, letters] = [telling.join(""), lettersOf(text)];
  if (name.length < 4) return wordsOf(text).includes(name);
  return letters.includes(name) || telling.some((word) => word.length >= 5 && letters.includes(word));
}

/** For medicines in the family's own words. Either text may have the name alone and the other in a sentence. */
export const listsAllergen = (plan: Plan, list: string) =>
  allergiesOf(plan).some(
    ({ content: { text } }) =>
      phrasesOf(list).some((phrase) => isNamedIn(phrase, text)) ||
      phrasesOf(text).some((phrase) => isNamedIn(phrase, list)),
  );

export const isAllergen = (plan: Plan, medicine: string, at?: Date) =>
  allergiesOf(plan).some(({ content, writtenAt }) => (!at || writtenAt <= at) && isNamedIn(medicine, content.text));

export const isSameMedicine = (a: string, b: string) => lettersOf(a) !== "" && lettersOf(a) === lettersOf(b);

/**
 * The orders whose doses count against this one: those that it replaced or was replaced by, a stopped one of the same
 * name, and for an as-needed order every one of that name. Two timed orders can both be right, as two strengths.
 */
function kinOf(plan: Plan, order: Order): Set<string> {
  const orders = itemsOf(plan, "medicine");
  const isKin = (other: Order) =>
    isSameMedicine(other.content.name, order.content.name) &&
    (order.content.schedule.type === "as_needed" || other.endedAt !== null || order.endedAt !== null);
  const codes = new Set([order.code, ...orders.filter(isKin).map(({ code }) => code)]);
  for (const { code, replaces } of [...orders.toReversed(), ...orders])
    if (replaces && (codes.has(code) || codes.has(replaces))) codes.add(code).add(replaces);
  return codes;
}

function givenOf(plan: Plan, entries: Entry[], order: Order): Entry[] {
  const kin = kinOf(plan, order);
  return entries.filter((entry) => wasGiven(entry) && kin.has(entry.item ?? ""));
}

const timesOf = (entries: Entry[]) => entries.map(({ writtenAt }) => writtenAt.getTime()).sort((a, b) => a - b);

/** When an as-needed order next allows a dose, if that is still to come. */
export function allowedFrom(plan: Plan, entries: Entry[], order: Order, now: Date): Date | null {
  const { schedule } = order.content;
  if (schedule.type !== "as_needed") return null;
  const times = timesOf(givenOf(plan, entries, order));
  const afterGap = (times.at(-1) ?? 0) + schedule.gapMinutes * millisecondsInMinute;
  const from = Math.max(afterGap, (times.at(-schedule.mostInADay) ?? 0) + millisecondsInDay);
  return from > now.getTime() ? new Date(from) : null;
}

/** A timed dose too soon after an as-needed one of the same drug. */
function isInsideAGap(plan: Plan, entries: Entry[], name: string, at: Date): boolean {
  return itemsOf(plan, "medicine").some(({ code, content: { schedule, ...other } }) => {
    if (schedule.type !== "as_needed" || !isSameMedicine(other.name, name)) return false;
    const times = timesOf(entries.filter((entry) => wasGiven(entry) && entry.item === code));
    return times.some((time) => Math.abs(time - at.getTime()) < schedule.gapMinutes * millisecondsInMinute);
  });
}

/** An order that was replaced by the same amount of the same drug was only reworded or retimed. */
function hasEnded(plan: Plan, order: Order, at: Date): boolean {
  if (!order.endedAt || at < order.endedAt) return false;
  const heir = itemsOf(plan, "medicine").find(({ replaces }) => replaces === order.code);
  const isSame = (["name", "strength", "dose", "route"] as const).every(
    (field) => heir?.content[field] === order.content[field],
  );
  return !heir || !isSame || hasEnded(plan, heir, at) || !isRunning({ ...heir, endedAt: null }, at);
}

/** Why a dose given at `at` needs a second look. Doses after it count too, since phones sync in any order. */
export function doseWarnings(
  { plan, entries }: { plan: Plan; entries: Entry[] },
  order: Order,
  { dueAt, at }: { dueAt: Date | null; at: Date },
): DoseWarning[] {
  const { schedule, name } = order.content;
  const given = givenOf(plan, entries, order);
  const isSameDose = (entry: Entry) => dueAt !== null && entry.dueAt?.getTime() === dueAt.getTime();
  const others = timesOf(given.filter((entry) => !isSameDose(entry)));
  const isAnyWithin = (minutes: number) =>
    others.some((time) => Math.abs(time - at.getTime()) < minutes * millisecondsInMinute);
  const all = [...others, at.getTime()];
  const countInDayFrom = (start: number) =>
    all.filter((time) => time >= start && time < start + millisecondsInDay).length;

  const applies: Record<DoseWarning, boolean> = {
    allergy: isAllergen(plan, name, at),
    second: given.some(isSameDose),
    over_maximum:
      schedule.type === "as_needed" &&
      all.some(
        (start) =>
          start <= at.getTime() &&
          at.getTime() < start + millisecondsInDay &&
          countInDayFrom(start) > schedule.mostInADay,
      ),
    early:
      schedule.type === "as_needed"
        ? isAnyWithin(schedule.gapMinutes)
        : at.getTime() < (dueAt?.getTime() ?? 0) - windowMinutes(schedule.times) * millisecondsInMinute ||
          isAnyWithin(intervalMinutes(schedule.times) / 2) ||
          isInsideAGap(plan, entries, name, at),
    // The last dose of a course may be given after midnight, and the first before it.
    stopped: !isRunning({ ...order, endedAt: null }, dueAt ?? at) || hasEnded(plan, order, at),
  };
  return DOSE_WARNINGS.filter((warning) => applies[warning]);
}
