import { addMinutes, addSeconds, differenceInSeconds, subSeconds } from "date-fns";
import { and, eq, gt, lte } from "drizzle-orm";
import { otpCodes } from "@/db/schema";
import { sixDigits } from "@/lib/platform/codes";
import type { Context } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { limitAddress, limitRate, resetRate } from "@/lib/platform/rate-limit";
import { keyedHash, sameSecret } from "@/lib/platform/secrets";
import { transact } from "@/lib/platform/transaction";
import { sendSms } from "@/lib/providers/kavenegar";
import { readSettings } from "@/lib/settings/settings";

const LIFETIME_MINUTES = 5;
const RESEND_SECONDS = 60;
const MAX_GUESSES = 5;

const ofPhone = (phone: string) => eq(otpCodes.phoneHash, keyedHash("phone", phone));
const hashOf = (phone: string, code: string) => keyedHash("otp", `${phone}:${code}`);
const phoneLimit = (phone: string) => `otp-phone:${phone}`;

/** Anyone may ask. The answer is the same whether or not the phone has an account. */
export async function sendCode(
  ctx: Context,
  { phone }: { phone: string },
): Promise<{ resendInSeconds: number; mayNotArrive?: boolean }> {
  const { now } = ctx;
  const resendCutoff = subSeconds(now, RESEND_SECONDS);
  const [recent] = await ctx.db
    .select()
    .from(otpCodes)
    .where(and(ofPhone(phone), gt(otpCodes.createdAt, resendCutoff)));
  if (recent) return { resendInSeconds: differenceInSeconds(addSeconds(recent.createdAt, RESEND_SECONDS), now) };

  const settings = await readSettings(ctx);
  await limitAddress(ctx, "otp-address", { uses: settings.otp_per_address_per_hour, minutes: 60 });
  await limitRate(ctx, phoneLimit(phone), { uses: settings.otp_per_phone_per_hour, minutes: 60 });

  const code = sixDigits();
  const fresh = {
    codeHash: hashOf(phone, code),
    attempts: 0,
    expiresAt: addMinutes(now, LIFETIME_MINUTES),
    createdAt: now,
  };
  const stored = await ctx.db
    .insert(otpCodes)
    .values({ phoneHash: keyedHash("phone", phone), ...fresh })
    .onConflictDoUpdate({ target: otpCodes.phoneHash, set: fresh, setWhere: lte(otpCodes.createdAt, resendCutoff) })
    .returning();
  // Nothing stored means that a double tap got there first, and its code is on the way.
  if (stored.length === 0) return { resendInSeconds: RESEND_SECONDS };

  const { outcome } = await sendSms(ctx, { to: phone, template: "balinyaarOtp", token: code });
  // With no answer from Kavenegar the SMS may well arrive, so its code has to work.
  if (outcome !== "refused") return { resendInSeconds: RESEND_SECONDS, mayNotArrive: outcome === "unknown" };
  await ctx.db.delete(otpCodes).where(ofPhone(phone));
  throw new AppError("sms_unavailable");
}

/** Uses up the phone's code, or throws. */
export async function redeemCode(ctx: Context, { phone, code }: { phone: string; code: string }): Promise<void> {
  const uses = (await readSettings(ctx)).otp_per_address_per_hour * 2;
  await limitAddress(ctx, "otp-guess", { uses, minutes: 60 });

  // The refusal is thrown after the commit, or the count of wrong guesses would roll back with it.
  const refusal = await transact(ctx, async (tx) => {
    const [live] = await tx.db.select().from(otpCodes).where(ofPhone(phone)).for("update");
    if (!live || live.expiresAt <= tx.now) return "otp_expired";

    const isRight = sameSecret(live.codeHash, hashOf(phone, code));
    const attempts = live.attempts + 1;
    if (isRight || attempts >= MAX_GUESSES) {
      await tx.db.delete(otpCodes).where(ofPhone(phone));
      return isRight ? null : "otp_locked";
    }
    await tx.db.update(otpCodes).set({ attempts }).where(ofPhone(phone));
    return "otp_wrong";
  });
  if (refusal) throw new AppError(refusal);
  await resetRate(ctx, phoneLimit(phone));
}

export async function forgetExpiredCodes(ctx: Context): Promise<void> {
  await ctx.db.delete(otpCodes).where(lte(otpCodes.expiresAt, ctx.now));
}
