import { addMinutes } from "date-fns";
import { asc, eq } from "drizzle-orm";
import type * as z from "zod";
import { onCallShifts } from "@/db/schema";
import { shiftDay, tehranDay, tehranInstant, tehranTime, weekdayOf, weekStartOf } from "@/lib/iran";
import { notify } from "@/lib/notifications/notify";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import type { Context, StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { limitRate } from "@/lib/platform/rate-limit";
import { insertRow } from "@/lib/platform/save-row";
import { transact } from "@/lib/platform/transaction";
import { staffWith } from "@/lib/support/colleagues";
import type { shiftInput } from "./inputs";

const MAX_SHIFTS = 100;

type Shift = typeof onCallShifts.$inferSelect;

function covers({ weekdays, startTime, endTime }: Shift, instant: Date): boolean {
  const [day, time] = [tehranDay(instant), tehranTime(instant)];
  const startsOn = (someDay: string) => weekdays.includes(weekdayOf(someDay));
  if (startTime < endTime) return startsOn(day) && time >= startTime && time < endTime;
  return time >= startTime ? startsOn(day) : time < endTime && startsOn(shiftDay(day, -1));
}

/** The shifts of those who can still take an incident. Somebody who has left or lost the role drops out by themselves. */
async function workingShifts(ctx: Context) {
  const { turn, startTime, id } = onCallShifts;
  const shifts = await ctx.db.select().from(onCallShifts).orderBy(asc(turn), asc(startTime), asc(id));
  const staff = await staffWith(ctx, "work_incidents");
  return shifts.flatMap((shift) =>
    staff.flatMap((person) => (person.id === shift.userId ? [{ ...shift, person }] : [])),
  );
}

/** Who is on call now, a turn at a time. A turn with nobody new in it is left out. */
export async function onCallNow(ctx: Context) {
  const now = (await workingShifts(ctx)).filter((shift) => covers(shift, ctx.now));
  const once = now.filter((shift, index) => now.findIndex(({ userId }) => userId === shift.userId) === index);
  return [1, 2]
    .map((turn) => once.filter((shift) => shift.turn === turn).map(({ person }) => person))
    .filter((people) => people.length > 0);
}

/** The stretches of this week that nobody covers. */
export async function gapsInRota(ctx: Context) {
  const shifts = await workingShifts(ctx);
  const saturday = weekStartOf(tehranDay(ctx.now));
  const times = [...new Set(["00:00", ...shifts.flatMap(({ startTime, endTime }) => [startTime, endTime])])].sort();
  const changes = [0, 1, 2, 3, 4, 5, 6].flatMap((day) =>
    times.map((time) => tehranInstant(shiftDay(saturday, day), time)),
  );
  const gaps: { startsAt: Date; endsAt: Date }[] = [];
  for (const [index, startsAt] of changes.entries()) {
    if (shifts.some((shift) => covers(shift, startsAt))) continue;
    const endsAt = changes[index + 1] ?? addMinutes(tehranInstant(saturday), 7 * 24 * 60);
    const last = gaps.at(-1);
    if (last && Number(last.endsAt) === Number(startsAt)) last.endsAt = endsAt;
    else gaps.push({ startsAt, endsAt });
  }
  return { isEmpty: shifts.length === 0, gaps };
}

export async function rota(ctx: StaffContext) {
  requirePermission(ctx, "work_incidents");
  const shifts = (await workingShifts(ctx)).map((shift) => {
    const { code, turn, weekdays, startTime, endTime, person } = shift;
    return { code, turn, weekdays, startTime, endTime, name: person.name, isNow: covers(shift, ctx.now) };
  });
  const colleagues = (await staffWith(ctx, "work_incidents")).map(({ code, name }) => ({ code, name }));
  return { shifts, colleagues, ...(await gapsInRota(ctx)) };
}

export async function addShift(ctx: StaffContext, { person, ...shift }: z.output<typeof shiftInput>): Promise<void> {
  requirePermission(ctx, "work_incidents");
  await limitRate(ctx, `rota:${ctx.actor.userId}`, { uses: 60, minutes: 60 });
  await transact(ctx, async (tx) => {
    const { id: userId } = found((await staffWith(tx, "work_incidents")).filter(({ code }) => code === person));
    if ((await workingShifts(tx)).length >= MAX_SHIFTS) throw new AppError("rota_is_full", { count: MAX_SHIFTS });
    await insertRow(tx, onCallShifts, {
      ...shift,
      weekdays: [...new Set(shift.weekdays)].sort(),
      userId,
      code: newCode("shift"),
    });
    if (userId !== tx.actor.userId) await notify(tx, { userId }, "shift_changed", "");
  });
}

export async function removeShift(ctx: StaffContext, { code }: { code: string }): Promise<void> {
  requirePermission(ctx, "work_incidents");
  await transact(ctx, async (tx) => {
    const { id, ...shift } = found(await tx.db.delete(onCallShifts).where(eq(onCallShifts.code, code)).returning());
    await audit(tx, onCallShifts, id, "removed", shift);
    if (shift.userId !== tx.actor.userId) await notify(tx, { userId: shift.userId }, "shift_changed", "");
  });
}
