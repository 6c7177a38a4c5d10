import { plain } from "./digits";
import { accept, type Parsed, refuse } from "./parsed";

type Reason = "empty" | "wrong_unit" | "negative" | "bad_character" | "not_whole" | "too_large";

/** Keeps any amount, and sums of thousands of them, inside PostgreSQL's bigint. */
const MAX_DIGITS = 13;

/** Whole tomans as people type them, to rials. */
export function parseToman(input: string): Parsed<bigint, Reason> {
  const typed = plain(input).normalize("NFKC");
  if (/(ر[یي]ال|rials?|irr)$/i.test(typed)) return refuse("wrong_unit");

  const text = typed.replace(/\s*(تومان|tomans?)$/i, "");
  if (!text) return refuse("empty");
  if (/^[\p{Pd}\u2212]|[\p{Pd}\u2212]$/u.test(text)) return refuse("negative");
  if (/[^\d,٬،./ ٫]/.test(text)) return refuse("bad_character");
  // One kind of separator, between groups of three. Anything else may be a fraction.
  if (!/^(\d+|[1-9]\d{0,2}([,٬،./ ])\d{3}(\2\d{3})*)$/.test(text.replace(/[٬،]/g, ","))) return refuse("not_whole");

  const digits = text.replace(/\D/g, "");
  return digits.length > MAX_DIGITS ? refuse("too_large") : accept(BigInt(digits) * 10n);
}
