import { toAsciiDigits } from "./digits";

/** Digits of any script, with up to three marks or spaces between one and the next. */
const RUN = /\p{Nd}(?:[\s\p{Pd}\p{Cf}._*,،/()]{0,3}\p{Nd})*/gu;
const LONGEST = 24;

const PHONE = /^(?:(?:0098|98|0)?9\d{9}|0[1-8]\d{9})$/;

function passesLuhn(digits: string): boolean {
  const weigh = (digit: number, isDoubled: boolean) => (isDoubled ? ((digit * 2) % 10) + Math.floor(digit / 5) : digit);
  return [...digits].reduce((sum, digit, index) => sum + weigh(Number(digit), index % 2 === 0), 0) % 10 === 0;
}

/** Sixteen digits also turn up in a list of vital signs, so a card must add up or be written like one. */
function isContact(groups: string[]): boolean {
  const digits = groups.join("");
  if (digits.length === 16)
    return (
      groups.length === 1 || groups.every((group) => group.length === 4) || (/^[56]/.test(digits) && passesLuhn(digits))
    );
  return PHONE.test(digits) || (digits.length === LONGEST && groups.length <= 7);
}

/** A number can stand right beside another, as in "at 8, 0912…", so every stretch of the run is tried. */
function holdsContact(run: string): boolean {
  const groups = toAsciiDigits(run.normalize("NFKC")).match(/\d+/g) ?? [];
  return groups.some((_, first) =>
    groups.slice(first, first + LONGEST).some((_, extra) => isContact(groups.slice(first, first + extra + 1))),
  );
}

/** Whether text holds a mobile, a landline, a card number or an IBAN. Numbers spelled out in words are not seen. */
export function hasContactNumber(text: string): boolean {
  return (text.match(RUN) ?? []).some(holdsContact);
}

export function maskContactNumbers(text: string): string {
  return text.replace(RUN, (run) => (holdsContact(run) ? "•••" : run));
}
