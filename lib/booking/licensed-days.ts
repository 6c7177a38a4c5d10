import { eq } from "drizzle-orm";
import { nurseServiceVariants } from "@/db/schema";
import { shiftDay, tehranDay } from "@/lib/iran";
import { notify } from "@/lib/notifications/notify";
import { credentialsLapseAt } from "@/lib/offerings/bookable-variants";
import type { Context } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { isWithinRate } from "@/lib/platform/rate-limit";
import { transact } from "@/lib/platform/transaction";
import { type BookingRequest, visitsOfRequest } from "./requests";

/** A request that ends this close to her last day was probably cut short by it. */
const NEAR_DAYS = 7;
const REMINDERS = { uses: 1, minutes: 7 * 24 * 60 };

/** The last day on which a visit of this service may start, or null if no credential of hers runs out. */
export async function lastLicensedDay(ctx: Context, variantId: number): Promise<string | null> {
  const lapsesAt = await credentialsLapseAt(ctx, variantId);
  return lapsesAt && shiftDay(tehranDay(lapsesAt), -1);
}

/** For accepting and paying: the date can be brought forward after a request was made. */
export async function requireLicensed(ctx: Context, request: BookingRequest): Promise<void> {
  const lastDay = await lastLicensedDay(ctx, request.variantId);
  const visits = await visitsOfRequest(ctx, request);
  if (lastDay && visits.some(({ startsAt }) => tehranDay(startsAt) > lastDay))
    throw new AppError(ctx.actor.kind === "nurse" ? "renew_to_accept" : "after_licence_ends");
}

/** Tells her, once a week at most, that families want days which her credentials do not reach. */
export async function askToRenewIfWanted(ctx: Context, { variant, days }: { variant: string; days: string[] }) {
  const { id, nurseId: owner, code } = nurseServiceVariants;
  const [service] = await ctx.db.select({ id, nurseId: owner }).from(nurseServiceVariants).where(eq(code, variant));
  const lastDay = service && (await lastLicensedDay(ctx, service.id));
  if (!service || !lastDay || !days.some((day) => day > shiftDay(lastDay, -NEAR_DAYS))) return;
  const { nurseId } = service;
  await transact(ctx, async (tx) => {
    if (await isWithinRate(tx, `renewal:${nurseId}`, REMINDERS)) await notify(tx, { nurseId }, "renewal_wanted", "");
  });
}
