import { compact } from "./digits";
import { accept, type Parsed, refuse } from "./parsed";

type Reason = "empty" | "bad_character" | "not_iranian" | "not_mobile" | "wrong_length";

/** To `+989xxxxxxxxx`. There is no list of operator prefixes, because new ones keep appearing. */
export function parseMobile(input: string): Parsed<string, Reason> {
  const text = compact(input);
  if (!text) return refuse("empty");
  if (!/^\+?\d+$/.test(text)) return refuse("bad_character");
  if (/^(\+|00)(?!98)/.test(text)) return refuse("not_iranian");

  // A bare 98 is the country code only when a whole number follows it.
  const national = text.replace(/^(\+98|0098|98(?=\d{10}))/, "").replace(/^0/, "");
  if (national && !national.startsWith("9")) return refuse("not_mobile");
  return national.length === 10 ? accept(`+98${national}`) : refuse("wrong_length");
}

/** `+989123285354` as it is dialled inside the country. */
export function localMobile(mobile: string): string {
  return mobile.replace(/^\+98/, "0");
}
