import { accept, type Parsed, refuse } from "./parsed";

/** One spelling for text that looks the same but was typed on an Arabic keyboard or pasted with invisible marks. */
export function normalizePersian(input: string): string {
  return input
    .normalize("NFKC")
    .replace(/[يى]/g, "ی")
    .replace(/ك/g, "ک")
    .replace(/\u0640|(?!\u200c)\p{Cf}/gu, "")
    .replace(/\u200c+/g, "\u200c")
    .replace(/(^|[^\p{L}\p{M}])\u200c|\u200c(?!\p{L})/gu, "$1")
    .replace(/\s+/g, " ")
    .trim();
}

export function parseName(input: string): Parsed<string, "empty" | "bad_character"> {
  const name = normalizePersian(input);
  if (!name) return refuse("empty");
  return /^\p{L}(?:[\p{L}\p{M} .'’-]|\u200c)*$/u.test(name) ? accept(name) : refuse("bad_character");
}
