import { toAsciiDigits } from "./digits";

// Hiding a reading can hurt a patient, and letting a number through costs only a commission. So digits are hidden only
// when they are written as a number is. Those that merely add up to one are delivered, and support is told.

/** Digits of any script, with up to three marks or spaces between one and the next. */
const RUN = /\p{Nd}(?:[\s\p{Pd}\p{Cf}._*,،/()]{0,3}\p{Nd})*/gu;
const DATE = /(?<!\d)(?:(?:1[34]|20)\d\d([/.-])\d\d?\1\d\d?|\d\d?([/.-])\d\d?\2(?:1[34]|20)\d\d)(?!\d)/g;
const LONGEST = 24;

const PHONE = /^(?:(?:0098|98|0)?9\d{9}|0[1-8]\d{9})$/;
/** The lengths of the groups that people write a mobile or a landline in. */
const MOBILE_GROUPINGS = /^(?:[24] )?[34] (?:7|3 4|3 2 2|2 2 3)$|^(?:[24] )10$/;
const LANDLINE_GROUPINGS = /^3 (?:8|4 4|4 2 2|2 2 2 2|3 5|3 3 2)$/;

type Group = { digits: string; from: number; to: number };
type Stretch = { from: number; to: number; isCertain: boolean };

function passesLuhn(digits: string): boolean {
  const weigh = (digit: number, isDoubled: boolean) => (isDoubled ? ((digit * 2) % 10) + Math.floor(digit / 5) : digit);
  return [...digits].reduce((sum, digit, index) => sum + weigh(Number(digit), index % 2 === 0), 0) % 10 === 0;
}

/** Readings begin with no zero and no plus, though a time of day can. They also mix their marks, as in "0930 140/90 88". */
function isWrittenAsPhone(groups: string[], written: string, before: string): boolean {
  const [first = ""] = groups;
  if (groups.length === 1) return true;
  if (!first.startsWith("0") && !before.endsWith("+")) return false;
  const marks = new Set(written.match(/[,،/\n]| (?=\d)/g));
  if (/[,،\n]/.test(written) || marks.size > 1 || /ساعت\s*$/.test(before)) return false;
  const lengths = groups.map((group) => group.length).join(" ");
  const isMobile = /^(?:0098|98|0)9/.test(groups.join(""));
  return /^1( 1)+$/.test(lengths) || (isMobile ? MOBILE_GROUPINGS : LANDLINE_GROUPINGS).test(lengths);
}

/** Undefined if the digits are no contact at all; else whether the way that they are written leaves no doubt. */
function certaintyOf(groups: string[], written: string, before: string): boolean | undefined {
  const digits = groups.join("");
  if (PHONE.test(digits)) return isWrittenAsPhone(groups, written, before);
  if (digits.length === 16) {
    if (groups.length === 1) return true;
    const isIranianCard = /^[56]/.test(digits);
    const areAmounts = /[,،/\n]/.test(written) || groups.every((group) => group.endsWith("0"));
    if (groups.every((group) => group.length === 4)) return isIranianCard && !areAmounts;
    return isIranianCard && passesLuhn(digits) ? false : undefined;
  }
  if (digits.length === LONGEST && groups.length <= 7) return groups.length === 1 || /IR\W?$/i.test(before);
}

/** A number can stand right beside another, as in "at 8, 0912…", so every stretch of each run of digits is tried. */
function stretchesIn(text: string): Stretch[] {
  // Of the same length as the text, so that a place in one is the same place in the other.
  const plain = toAsciiDigits(
    text.replace(/\p{Nd}/gu, (digit) => digit.normalize("NFKC").padEnd(digit.length, "\u200c")),
  ).replace(DATE, (date) => "#".repeat(date.length));

  return [...plain.matchAll(RUN)].flatMap((run) => {
    const groups: Group[] = [...run[0].matchAll(/\d+/g)].map(({ 0: digits, index }) => ({
      digits,
      from: run.index + index,
      to: run.index + index + digits.length,
    }));
    return groups.flatMap(({ from }, first) =>
      groups.slice(first, first + LONGEST).flatMap(({ to }, extra) => {
        const digits = groups.slice(first, first + extra + 1).map((group) => group.digits);
        const isCertain = certaintyOf(digits, plain.slice(from, to), plain.slice(Math.max(0, from - 6), from));
        return isCertain === undefined ? [] : { from, to, isCertain };
      }),
    );
  });
}

/** Whether text plainly holds a mobile, a landline, a card number or an IBAN. Numbers spelled out in words are not seen. */
export const hasContactNumber = (text: string): boolean => stretchesIn(text).some(({ isCertain }) => isCertain);

/** Also true of digits that could be one, but may as well be readings. */
export const mayHaveContactNumber = (text: string): boolean => stretchesIn(text).length > 0;

/** Hides what is plainly such a number, and nothing beside it. */
export function maskContactNumbers(text: string): string {
  let [masked, doneUntil] = ["", 0];
  for (const { from, to } of stretchesIn(text).filter(({ isCertain }) => isCertain)) {
    if (from >= doneUntil) masked += `${text.slice(doneUntil, from)}•••`;
    doneUntil = Math.max(doneUntil, to);
  }
  return masked + text.slice(doneUntil);
}
