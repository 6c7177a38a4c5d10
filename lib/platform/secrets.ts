import { createHash, timingSafeEqual } from "node:crypto";
import { processKeyring } from "@/db/keyring";

type HashPurpose =
  | "phone"
  | "national_id"
  | "iban"
  | "otp"
  | "call_code"
  | "relative_pin"
  | "relative_device"
  | "recovery_code"
  | "session"
  | "next_session"
  | "rate_limit"
  | "credential"
  | "file_link"
  | "submission"
  | "draft"
  | "outbox";

/** Finds a value without storing it. The key matters: phone numbers are few enough to try them all. */
export const keyedHash = (purpose: HashPurpose, value: string) => processKeyring().keyedHash(purpose, value);

export function sameSecret(a: string, b: string): boolean {
  const digest = (text: string) => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(a), digest(b));
}
