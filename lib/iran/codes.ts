import { compact } from "./digits";
import { accept, type Parsed, refuse } from "./parsed";

function digitsOfLength(length: number) {
  return (input: string): Parsed<string, "empty" | "bad_character" | "wrong_length"> => {
    const text = compact(input);
    if (!text) return refuse("empty");
    if (/\D/.test(text)) return refuse("bad_character");
    return text.length === length ? accept(text) : refuse("wrong_length");
  };
}

export const parseOtp = digitsOfLength(6);
export const parsePostalCode = digitsOfLength(10);
