import { Secret, TOTP } from "otpauth";

export const newTotpSecret = () => new Secret().base32;

/** What an authenticator app reads from a QR code. */
export const totpAddress = (secret: string, account: string) =>
  new TOTP({ issuer: "Balinyaar", label: account, secret }).toString();

/** The 30-second step whose code this is, give or take one step for a slow thumb or a drifting phone. */
export function stepOfCode(secret: string, code: string): number | null {
  // Real time and not the context's: the phone knows nothing of the sandbox's clock.
  const timestamp = Date.now();
  const totp = new TOTP({ secret });
  const drift = totp.validate({ token: code, timestamp, window: 1 });
  return drift === null ? null : totp.counter({ timestamp }) + drift;
}
