import { addHours } from "date-fns";
import { and, eq, lte, not } from "drizzle-orm";
import type * as z from "zod";
import { only } from "@/db/client";
import { nurseProfiles, phoneChanges, smsMessages, userSessions, users } from "@/db/schema";
import type { phoneChangeInput } from "@/lib/identity/inputs";
import { redeemCode, sendCode } from "@/lib/identity/otp";
import { holderOf, replacePhone } from "@/lib/identity/replace-phone";
import { revokeSessions } from "@/lib/identity/sessions";
import { myAccount } from "@/lib/identity/users";
import { notify } from "@/lib/notifications/notify";
import { queueSms } from "@/lib/notifications/sms";
import type { UserActor } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import { type Context, requireActor, type SystemContext, type UserContext } from "@/lib/platform/context";
import { AppError, isAppError } from "@/lib/platform/errors";
import { givingBack, type Span } from "@/lib/platform/outages";
import { limitRate } from "@/lib/platform/rate-limit";
import { type Tx, transact, wakeAt } from "@/lib/platform/transaction";
import { lockNurse } from "@/lib/search-index/refresh-index";
import { raiseAlert } from "@/lib/support/alerts";
import { SHAHKAR } from "./step-codes";
import { openStep } from "./steps";
import { runDueChecks } from "./vendor-checks";
import { askVendor } from "./verdicts";

/** How long the old number has to stop a move that it did not agree to. */
const WAIT_HOURS = 48;

/** Everything that changes an account's number takes turns here. */
export async function lockAccount(tx: Tx, userId: number) {
  const [nurse] = await tx.db
    .select({ id: nurseProfiles.id })
    .from(nurseProfiles)
    .where(eq(nurseProfiles.userId, userId));
  if (nurse) await lockNurse(tx, nurse.id);
  const user = only(await tx.db.select().from(users).where(eq(users.id, userId)).for("no key update"));
  return { user, nurseId: nurse?.id, portal: nurse ? "nurse" : "family" };
}

type Account = Awaited<ReturnType<typeof lockAccount>>;

/** A nurse's new SIM goes through Shahkar, and she is out of search until it passes. */
export async function moveAccount(tx: Tx, { user, nurseId }: Account, to: { phone: string; sessionId?: number }) {
  const shahkar = nurseId ? await openStep(tx, nurseId, SHAHKAR) : null;
  await replacePhone(tx, { userId: user.id, sessionId: to.sessionId }, to.phone);
  if (shahkar?.user.nationalIdVerifiedAt) await askVendor(tx, shahkar);
}

/** Goes out even when notices by SMS are off. Its token is what support finds the account by. */
export const warnOldNumber = (tx: Tx, { user }: Account) =>
  queueSms(tx, { userId: user.id, toPhone: user.phone, template: "balinyaarPhoneChange", token: user.code });

async function scheduleMove(tx: Tx<UserActor>, account: Account, phone: string): Promise<void> {
  const { userId, sessionId } = tx.actor;
  if ((await holderOf(tx, phone))?.role) throw new AppError("phone_in_use");
  await tx.db.delete(phoneChanges).where(eq(phoneChanges.userId, userId));
  const appliesAt = addHours(tx.now, WAIT_HOURS);
  const change = {
    userId,
    sessionId,
    phone,
    appliesAt,
    smsMessageId: await warnOldNumber(tx, account),
    createdAt: tx.now,
  };
  wakeAt(tx, "phone-change", only(await tx.db.insert(phoneChanges).values(change).returning()).id, appliesAt);
  await audit(tx, users, userId, "phone_change_asked");
  await notify(tx, { userId }, "phone_change_asked", account.portal);
}

export async function sendCodesForChange(
  ctx: UserContext,
  { phone, isOldLost }: { phone: string; isOldLost: boolean },
) {
  requireActor(ctx, "family", "nurse");
  const present = await myAccount(ctx);
  if (phone === present.phone) throw new AppError("phone_is_same");
  await sendCode(ctx, { phone });
  if (!isOldLost) await sendCode(ctx, present);
}

/** With a code from both numbers the account moves at once. With only the new one's, the old is told and it waits. */
export async function changePhone(ctx: UserContext, { oldCode, ...fresh }: z.output<typeof phoneChangeInput>) {
  requireActor(ctx, "family", "nurse");
  const { userId, sessionId } = ctx.actor;
  // Neither is used up until both are right, so that a slip in one does not cost the other.
  await redeemCode(ctx, fresh, { keeps: true });
  if (oldCode) {
    await redeemCode(ctx, { phone: (await myAccount(ctx)).phone, code: oldCode }).catch((error) => {
      throw isAppError(error, "otp_wrong") ? new AppError("old_code_wrong") : error;
    });
  }
  await redeemCode(ctx, fresh);
  await limitRate(ctx, `change-phone:${userId}`, { uses: 5, minutes: 24 * 60, error: "too_many_inquiries" });

  await transact(ctx, async (tx) => {
    const account = await lockAccount(tx, userId);
    await (oldCode
      ? moveAccount(tx, account, { phone: fresh.phone, sessionId })
      : scheduleMove(tx, account, fresh.phone));
  });
  if (ctx.actor.kind === "nurse") await runDueChecks(ctx, ctx.actor.nurseId);
}

const selectChanges = (ctx: Context) =>
  ctx.db
    .select({ change: phoneChanges, warning: smsMessages.status, isSignedOut: userSessions.isRevoked })
    .from(phoneChanges)
    .innerJoin(smsMessages, eq(smsMessages.id, phoneChanges.smsMessageId))
    .innerJoin(userSessions, eq(userSessions.id, phoneChanges.sessionId));

export async function myPendingPhoneChange(ctx: UserContext) {
  requireActor(ctx, "family", "nurse");
  const [row] = await selectChanges(ctx).where(
    and(eq(phoneChanges.userId, ctx.actor.userId), not(userSessions.isRevoked)),
  );
  return row
    ? { ending: row.change.phone.slice(-4), appliesAt: row.change.appliesAt, couldNotWarn: row.warning === "failed" }
    : null;
}

/** From another device than the one that asked, it also signs that one out: it may be a thief's. */
export async function stopPhoneChange(ctx: UserContext): Promise<void> {
  requireActor(ctx, "family", "nurse");
  const { userId, sessionId } = ctx.actor;
  await transact(ctx, async (tx) => {
    await lockAccount(tx, userId);
    const [change] = await tx.db.delete(phoneChanges).where(eq(phoneChanges.userId, userId)).returning();
    if (!change) throw new AppError("state_changed");
    if (change.sessionId !== sessionId) await revokeSessions(tx, eq(userSessions.id, change.sessionId), "signed_out");
    await audit(tx, users, userId, "phone_change_stopped");
  });
}

/** The wait counts only if the old number was told. If it was not, or the new one has been taken, support takes over. */
export async function finishPhoneChange(ctx: SystemContext, id: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => {
    const due = async () =>
      (await selectChanges(tx).where(and(eq(phoneChanges.id, id), lte(phoneChanges.appliesAt, tx.now))))[0];
    const userId = (await due())?.change.userId;
    const account = userId && (await lockAccount(tx, userId));
    const row = await due();
    if (!account || !row) return;

    await tx.db.delete(phoneChanges).where(eq(phoneChanges.id, id));
    if (row.isSignedOut) return;
    const canMove = row.warning === "sent" && !(await holderOf(tx, row.change.phone))?.role;
    const { user, portal } = account;
    if (canMove) await moveAccount(tx, account, row.change);
    else await raiseAlert(tx, { type: "phone_change_stopped", about: [users, user.id], evidence: { code: user.code } });
    await notify(tx, { userId: user.id }, canMove ? "phone_changed" : "phone_change_stopped", portal);
  });
}

/** The old number keeps all of its time to object. */
export async function giveBackOnPhoneChanges(tx: Tx, span: Span): Promise<void> {
  const { isAffected, moved } = givingBack(tx, span, phoneChanges.appliesAt, phoneChanges.createdAt);
  await tx.db.update(phoneChanges).set({ appliesAt: moved }).where(isAffected);
}

/** One that a backup holds may have been stopped since. */
export async function dropPhoneChangesAskedBy(tx: Tx, instant: Date): Promise<void> {
  await tx.db.delete(phoneChanges).where(lte(phoneChanges.createdAt, instant));
}
