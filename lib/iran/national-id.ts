import { compact } from "./digits";
import { accept, type Parsed, refuse } from "./parsed";

type Reason = "empty" | "bad_character" | "wrong_length" | "repeated_digits" | "bad_checksum";

export function nationalIdCheckDigit(firstNine: string): number {
  const remainder = [...firstNine].reduce((sum, digit, index) => sum + Number(digit) * (10 - index), 0) % 11;
  return remainder < 2 ? remainder : 11 - remainder;
}

/** To ten digits. Up to two leading zeros may be left out, as spreadsheets and people often do. */
export function parseNationalId(input: string): Parsed<string, Reason> {
  const text = compact(input);
  if (!text) return refuse("empty");
  if (/\D/.test(text)) return refuse("bad_character");
  if (text.length < 8 || text.length > 10) return refuse("wrong_length");

  const id = text.padStart(10, "0");
  if (new Set(id).size === 1) return refuse("repeated_digits");
  return nationalIdCheckDigit(id.slice(0, 9)) === Number(id[9]) ? accept(id) : refuse("bad_checksum");
}
