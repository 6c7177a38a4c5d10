import { addMinutes, addSeconds, differenceInSeconds, subSeconds } from "date-fns";
import { and, eq, gt, lte } from "drizzle-orm";
import { incidents, otpCodes, users } from "@/db/schema";
import { spendBudget } from "@/lib/notifications/limits";
import { OTP } from "@/lib/notifications/templates";
import { sixDigits } from "@/lib/platform/codes";
import type { Context } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { byAddress, giveBack, isWithinRate, limitAddress, limitRate, resetRate } from "@/lib/platform/rate-limit";
import { keyedHash, sameSecret } from "@/lib/platform/secrets";
import { transact } from "@/lib/platform/transaction";
import { sendSms } from "@/lib/providers/kavenegar";
import type { Settings } from "@/lib/settings/definitions";
import { readSettings } from "@/lib/settings/settings";

const LIFETIME_MINUTES = 5;
const RESEND_SECONDS = 60;
const MAX_GUESSES = 5;

const ofPhone = (phone: string) => eq(otpCodes.phoneHash, keyedHash("phone", phone));
const hashOf = (phone: string, code: string) => keyedHash("otp", `${phone}:${code}`);
const sentTo = (phone: string) => `otp-phone:${phone}`;
const sentInADay = (phone: string) => `otp-day:${phone}`;
const triedOn = (phone: string) => `otp-tries:${phone}`;
const maybeSentTo = (phone: string) => `otp-unsure:${phone}`;

/** Tries cost us a call even when they send nothing. The window is short, so that an outage locks nobody out for long. */
const TRIES = { uses: 15, minutes: 5 };
const ADDRESS_TRIES_PER_CODE = 10;

const HOURS_WORTH_IN_A_DAY = 6;

/** Whoever is rung has to sign in to take the incident, so staff pass the budget, and their own cap while one waits. */
async function spendOnCode(ctx: Context, phone: string, settings: Settings): Promise<() => Promise<void>> {
  const forDay = { uses: settings.otp_per_phone_per_hour * HOURS_WORTH_IN_A_DAY, minutes: 24 * 60 };
  const [account] = await ctx.db
    .select({ role: users.role })
    .from(users)
    .where(eq(users.phoneHash, keyedHash("phone", phone)));
  const isStaff = account?.role === "admin";
  if (isStaff && (await ctx.db.$count(incidents, eq(incidents.status, "open"))) > 0) return async () => {};
  await limitRate(ctx, sentInADay(phone), forDay);
  const refund = isStaff ? async () => {} : await spendBudget(ctx, { isStranger: !account?.role });
  const release = () => giveBack(ctx, sentInADay(phone), forDay).then(refund);
  if (refund) return release;
  await release();
  throw new AppError("sms_unavailable");
}

/**
 * Counts a code against its phone and its address before it is sent, and returns what takes that back. The phone comes
 * first, so that one which is locked uses up nothing of what it shares with its whole carrier.
 */
async function reserveCode(ctx: Context, phone: string, settings: Settings): Promise<() => Promise<void>> {
  const forPhone = { uses: settings.otp_per_phone_per_hour, minutes: 60 };
  const forAddress = { uses: settings.otp_per_address_per_hour, minutes: 60 };
  const address = byAddress(ctx, "otp-address");

  await limitRate(ctx, triedOn(phone), TRIES);
  await limitRate(ctx, sentTo(phone), forPhone);
  let refund: () => Promise<void>;
  try {
    await limitAddress(ctx, "otp-address-tries", { ...forAddress, uses: forAddress.uses * ADDRESS_TRIES_PER_CODE });
    if (address) await limitRate(ctx, address, forAddress);
    refund = await spendOnCode(ctx, phone, settings);
  } catch (error) {
    await giveBack(ctx, sentTo(phone), forPhone);
    throw error;
  }
  return async () => {
    await refund();
    await giveBack(ctx, sentTo(phone), forPhone);
    if (address) await giveBack(ctx, address, forAddress);
  };
}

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
  const release = await reserveCode(ctx, phone, settings);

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
  if (stored.length === 0) return release().then(() => ({ resendInSeconds: RESEND_SECONDS }));

  const { outcome } = await sendSms(ctx, { to: phone, template: OTP.name, token: code });
  if (outcome === "accepted") return { resendInSeconds: RESEND_SECONDS, mayNotArrive: false };

  await release();
  // With no answer from Kavenegar the SMS may well arrive, so its code has to work. Each can be guessed at, so they
  // have a count of their own, which never stands in the way of a code that is really sent.
  const unsure = { uses: settings.otp_per_phone_per_hour, minutes: 60 };
  if (outcome === "unknown" && (await isWithinRate(ctx, maybeSentTo(phone), unsure)))
    return { resendInSeconds: RESEND_SECONDS, mayNotArrive: true };
  await ctx.db.delete(otpCodes).where(ofPhone(phone));
  throw new AppError("sms_unavailable");
}

/** Uses up the phone's code, or throws. With `keeps`, a right code stays good: for a form that takes two. */
export async function redeemCode(
  ctx: Context,
  { phone, code }: { phone: string; code: string },
  { keeps = false } = {},
): Promise<void> {
  // A phone with no code to guess at uses up nothing of its carrier's address.
  if ((await ctx.db.$count(otpCodes, and(ofPhone(phone), gt(otpCodes.expiresAt, ctx.now)))) === 0)
    throw new AppError("otp_expired");
  const uses = (await readSettings(ctx)).otp_per_address_per_hour * 2;
  await limitAddress(ctx, "otp-guess", { uses, minutes: 60 });

  // The refusal is thrown after the commit, or the count of wrong guesses would roll back with it.
  const refusal = await transact(ctx, async (tx) => {
    const [live] = await tx.db.select().from(otpCodes).where(ofPhone(phone)).for("update");
    if (!live || live.expiresAt <= tx.now) return "otp_expired";

    const isRight = sameSecret(live.codeHash, hashOf(phone, code));
    if (isRight && keeps) return null;
    const attempts = live.attempts + 1;
    if (isRight || attempts >= MAX_GUESSES) {
      await tx.db.delete(otpCodes).where(ofPhone(phone));
      return isRight ? null : "otp_locked";
    }
    await tx.db.update(otpCodes).set({ attempts }).where(ofPhone(phone));
    return "otp_wrong";
  });
  if (refusal) throw new AppError(refusal);
  for (const name of [sentTo(phone), sentInADay(phone), triedOn(phone)]) await resetRate(ctx, name);
}

export async function forgetExpiredCodes(ctx: Context): Promise<void> {
  await ctx.db.delete(otpCodes).where(lte(otpCodes.expiresAt, ctx.now));
}
