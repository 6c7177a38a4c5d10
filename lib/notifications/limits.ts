import { addHours } from "date-fns";
import { shiftDay, tehranDay, tehranInstant, tehranTime } from "@/lib/iran";
import type { Context } from "@/lib/platform/context";
import { giveBack, isWithinRate } from "@/lib/platform/rate-limit";
import { readSettings } from "@/lib/settings/settings";

const QUIET = { from: "22:00", until: "08:00" };
/** Whoever reads a message in the morning needs this long to act on it. */
export const HOURS_TO_ACT = 3;

/** The morning that a message can wait for. Null by day, and if what it announces comes too soon after. */
export function quietUntil(now: Date, neededBy: Date | null): Date | null {
  const [day, time] = [tehranDay(now), tehranTime(now)];
  if (time >= QUIET.until && time < QUIET.from) return null;
  const morning = tehranInstant(time < QUIET.until ? day : shiftDay(day, 1), QUIET.until);
  return neededBy && neededBy > now && neededBy < addHours(morning, HOURS_TO_ACT) ? null : morning;
}

/** How many messages one person's deeds may cause in a Tehran day. */
export const DAILY_CAPS = { ofOneKind: 10, toOneNumber: 20, fromAnyone: 40, byUser: 100, byStaff: 1000 };

const aDay = (uses: number) => ({ uses, minutes: 24 * 60 });
const today = (ctx: Context, name: string) => `sms:${tehranDay(ctx.now)}:${name}`;
const isWithin = (ctx: Context, name: string, uses: number) => isWithinRate(ctx, today(ctx, name), aDay(uses));

type Caused = { sender: { id: number; isStaff: boolean }; to: string; template: string; isEmergency: boolean };

/**
 * Counts a message against its caps. What one sender is refused never counts against the recipient, and emergencies are
 * counted apart, so nobody can use up another's messages or their own alarm.
 */
export async function isUnderCaps(ctx: Context, { sender, to, template, isEmergency }: Caused): Promise<boolean> {
  const from = `${isEmergency ? "alarm" : "notice"}:${sender.id}`;
  return (
    (await isWithin(ctx, `${from}:${to}:${template}`, DAILY_CAPS.ofOneKind)) &&
    (await isWithin(ctx, `${from}:${to}`, DAILY_CAPS.toOneNumber)) &&
    (await isWithin(ctx, from, sender.isStaff ? DAILY_CAPS.byStaff : DAILY_CAPS.byUser)) &&
    (isEmergency || (await isWithin(ctx, to, DAILY_CAPS.fromAnyone)))
  );
}

/**
 * Takes one message from the day's budget, and returns what puts it back, or null if none is left. Numbers with no
 * account get half at most, so that a flood of sign-ins cannot silence the rest.
 */
export async function spendBudget(ctx: Context, { isStranger = false } = {}): Promise<(() => Promise<void>) | null> {
  const budget = (await readSettings(ctx)).sms_daily_budget;
  const shares = [
    ...(isStranger ? [{ name: "strangers", uses: Math.floor(budget / 2) }] : []),
    { name: "all", uses: budget },
  ];
  for (const { name, uses } of shares) {
    if (await isWithin(ctx, name, uses)) continue;
    // So that raising the budget leaves room at once.
    await giveBack(ctx, today(ctx, name), aDay(uses + 1));
    return null;
  }
  return async () => {
    for (const { name, uses } of shares) await giveBack(ctx, today(ctx, name), aDay(uses));
  };
}
