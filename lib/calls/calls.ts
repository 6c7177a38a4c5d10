import { addMinutes } from "date-fns";
import { desc, eq, type SQL, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import type * as z from "zod";
import { only } from "@/db/client";
import { customerProfiles, fullName, nurseProfiles, supportCalls, users } from "@/db/schema";
import { mayHaveChangedHands } from "@/lib/identity/idle-accounts";
import type { StaffActor } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import type { StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import { pageOf } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";
import { limitRate } from "@/lib/platform/rate-limit";
import { keyedHash } from "@/lib/platform/secrets";
import { type Tx, transact } from "@/lib/platform/transaction";
import type { callNotesInput } from "./inputs";

export type Call = typeof supportCalls.$inferSelect;

/** A call that nobody ends lapses, and with it the right to act for its caller. */
const LONGEST_MINUTES = 60;

const isLive = (call: Call, now: Date) => !call.endedAt && now < addMinutes(call.createdAt, LONGEST_MINUTES);

export async function logCall(ctx: StaffContext, { phone }: { phone: string }): Promise<{ code: string }> {
  requirePermission(ctx, "take_calls");
  await limitRate(ctx, `calls:${ctx.actor.userId}`, { uses: 60, minutes: 60 });
  return transact(ctx, async (tx) => {
    const [user] = await tx.db
      .select({ id: users.id })
      .from(users)
      .where(eq(users.phoneHash, keyedHash("phone", phone)));
    const { id, code } = only(
      await tx.db
        .insert(supportCalls)
        .values({ code: newCode("call"), takenByUserId: tx.actor.userId, phone, userId: user?.id, ...stamps(tx) })
        .returning(),
    );
    await audit(tx, supportCalls, id, "created");
    return { code };
  });
}

export async function changeCall(tx: Tx, { id }: Call, changes: Partial<Call>): Promise<void> {
  await tx.db
    .update(supportCalls)
    .set({ ...changes, updatedAt: tx.now })
    .where(eq(supportCalls.id, id));
}

/** Only whoever took a call works on it. */
export async function lockMyCall(tx: Tx<StaffActor>, code: string, { evenOver = false } = {}): Promise<Call> {
  requirePermission(tx, "take_calls");
  const call = found(await tx.db.select().from(supportCalls).where(eq(supportCalls.code, code)).for("no key update"));
  if (call.takenByUserId !== tx.actor.userId) throw new AppError("not_your_call");
  if (call.endedAt || !(evenOver || isLive(call, tx.now))) throw new AppError("call_is_over");
  return call;
}

export function endCall(ctx: StaffContext, { code, notes }: z.output<typeof callNotesInput>): Promise<void> {
  return transact(ctx, async (tx) => {
    const call = await lockMyCall(tx, code, { evenOver: true });
    await changeCall(tx, call, { notes, endedAt: tx.now, checkCodeHash: null });
    await audit(tx, supportCalls, call.id, "resolved");
  });
}

export type CallRecord = Awaited<ReturnType<typeof callRecord>>;

export async function callRecord(ctx: StaffContext, code: string) {
  requirePermission(ctx, "take_calls");
  const { call, user, name, family, nurseId } = found(
    await ctx.db
      .select({ call: supportCalls, user: users, name: fullName, family: customerProfiles, nurseId: nurseProfiles.id })
      .from(supportCalls)
      .leftJoin(users, eq(users.id, supportCalls.userId))
      .leftJoin(customerProfiles, eq(customerProfiles.userId, users.id))
      .leftJoin(nurseProfiles, eq(nurseProfiles.userId, users.id))
      .where(eq(supportCalls.code, code)),
  );
  const { phone, notes, checkedBy, createdAt, checkCodeExpiresAt } = call;
  const isMine = call.takenByUserId === ctx.actor.userId;
  const isIdle = Boolean(user && (await mayHaveChangedHands(ctx, user)));
  // The account may have been closed, or have moved to another number, since the call began.
  const isBarred = Boolean(user && (isIdle || !user.isActive || user.phoneHash !== keyedHash("phone", phone)));
  const isChecked = isMine && isLive(call, ctx.now) && checkedBy !== null && !isBarred;
  return {
    ...{ code, phone, notes, checkedBy, createdAt, isBarred },
    mayEnd: isMine && !call.endedAt,
    isOnTheLine: isMine && isLive(call, ctx.now),
    mayAct: isChecked && family !== null,
    /** Set only while support may act for her. */
    nurse: isChecked && user && nurseId ? { nurseId, userId: user.id } : null,
    awaitsCode: call.checkCodeHash !== null && checkCodeExpiresAt !== null && ctx.now < checkCodeExpiresAt,
    account: user?.role ? { code: user.code, name, role: user.role } : null,
    family: family && { id: family.id, userId: family.userId, getsDoorCodesBySms: family.getsDoorCodesBySms },
  };
}

/** Latest first: all of them, or one person's. */
export function listCalls(ctx: StaffContext, page: number, person?: string) {
  requirePermission(ctx, "take_calls");
  const taker = alias(users, "taker");
  const { id, code, checkedBy, createdAt, endedAt } = supportCalls;
  const which: SQL | undefined = person ? eq(users.code, person) : undefined;
  const rows = ctx.db
    .select({
      code,
      checkedBy,
      createdAt,
      endedAt,
      caller: fullName,
      takenBy: sql<string>`concat_ws(' ', ${taker.firstName}, ${taker.lastName})`,
    })
    .from(supportCalls)
    .leftJoin(users, eq(users.id, supportCalls.userId))
    .innerJoin(taker, eq(taker.id, supportCalls.takenByUserId))
    .where(which);
  return pageOf(rows.orderBy(desc(id)), page);
}
