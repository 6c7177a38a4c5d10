import { compact } from "./digits";
import { accept, type Parsed, refuse } from "./parsed";

type Reason = "empty" | "bad_character" | "not_iranian" | "wrong_length" | "bad_checksum";

/** ISO 13616 counts I as 18 and R as 27. */
const COUNTRY_AS_DIGITS = "1827";

/** The IBAN of a 22-digit account number. */
export function ibanOf(account: string): string {
  const check = 98n - (BigInt(`${account}${COUNTRY_AS_DIGITS}00`) % 97n);
  return `IR${String(check).padStart(2, "0")}${account}`;
}

export function parseIban(input: string): Parsed<string, Reason> {
  const text = compact(input).toUpperCase();
  if (!text) return refuse("empty");
  if (/^(?!IR)[A-Z]{2}\d/.test(text)) return refuse("not_iranian");

  const digits = text.replace(/^IR/, "");
  if (/\D/.test(digits)) return refuse("bad_character");
  if (digits.length !== 24) return refuse("wrong_length");
  return ibanOf(digits.slice(2)) === `IR${digits}` ? accept(`IR${digits}`) : refuse("bad_checksum");
}
