const PERSIAN_ZERO = 0x06f0;

/** Persian and Arabic-Indic digits both sit at code points whose last hex digit is their value. */
export function toAsciiDigits(text: string): string {
  return text.replace(/[۰-۹٠-٩]/g, (digit) => String(digit.charCodeAt(0) % 16));
}

export function toPersianDigits(text: string): string {
  return text.replace(/\d/g, (digit) => String.fromCharCode(PERSIAN_ZERO + Number(digit)));
}

/** Typed or pasted text with ASCII digits, and without the direction marks that come along from contact lists. */
export function plain(text: string): string {
  return toAsciiDigits(text)
    .replace(/\p{Cf}/gu, "")
    .trim();
}

/** The same, less the spaces, dashes and brackets that people group a long number with. */
export function compact(text: string): string {
  return plain(text).replace(/[\s\p{Pd}\u2212()[\]{}]/gu, "");
}
