import { addHours, max } from "date-fns";
import { and, eq, gt, inArray, lte, not, or, type SQL, sql } from "drizzle-orm";
import { only } from "@/db/client";
import { hasOwnPhone, smsMessages, users } from "@/db/schema";
import { type Context, requireActor, type SystemContext } from "@/lib/platform/context";
import { IS_HELD } from "@/lib/platform/outages";
import { type Tx, transact } from "@/lib/platform/transaction";
import { FINAL_REFUSALS, NO_SUCH_TEMPLATE, placeCall, type Sent, sendSms } from "@/lib/providers/kavenegar";
import { raiseAlert, serialOf } from "@/lib/support/alerts";
import { HOURS_TO_ACT, isUnderCaps, quietUntil, spendBudget } from "./limits";
import { filled, type NoticeTemplate, TEMPLATES, templatesThatAre } from "./templates";

const MAX_ATTEMPTS = 10;

const { id, template, status, attempts, expiresAt } = smsMessages;
const isEmergency = inArray(template, templatesThatAre("emergency"));

export const maySendSms = or(isEmergency, not(IS_HELD));
export const byUrgency = sql`case when ${isEmergency} then 0 when ${inArray(template, templatesThatAre("urgent"))} then 1 else 2 end`;

type Queued = typeof smsMessages.$inferSelect;

/** One open alert for each template, however many messages it fails. */
export function reportRefusedTemplate(ctx: Context, refused: string): Promise<void> {
  const evidence = { code: "", template: refused };
  return transact(ctx, (tx) =>
    raiseAlert(tx, { type: "sms_template_refused", about: [smsMessages, serialOf(refused)], evidence }),
  );
}

function transmit(ctx: SystemContext, to: string, name: NoticeTemplate, message: Queued): Promise<Sent> {
  const { wording, isCall } = TEMPLATES[name];
  const tokens = Object.fromEntries(
    Object.entries(message.tokens ?? {}).filter(([slot]) => wording.includes(`%${slot}`)),
  );
  if (!isCall) return sendSms(ctx, { to, template: name, token: message.token, ...tokens });
  // Ids alone repeat after a restore, and Kavenegar would then ring nobody.
  const callId = `${message.createdAt.getTime()}${message.id % 100_000}`;
  return placeCall(ctx, { to, words: filled(wording, tokens), id: callId });
}

/** Why it did not go, or null if it did. */
async function send(ctx: SystemContext, to: string, name: NoticeTemplate, message: Queued): Promise<string | null> {
  const result = await transmit(ctx, to, name, message);
  if (result.outcome !== "refused") return result.outcome === "accepted" ? null : "unanswered";
  if (result.code !== NO_SUCH_TEMPLATE) return result.code;
  await reportRefusedTemplate(ctx, name);
  const { fallback } = TEMPLATES[name];
  // The older wordings send their reader to an account, which a relative does not have.
  return fallback && !message.toPhone ? send(ctx, to, fallback, message) : result.code;
}

/** Why we will not send it, if we will not. A message is counted once, however often it is tried. */
async function objectionTo(ctx: SystemContext, to: string, { senderUserId, attempts, ...message }: Queued) {
  if (attempts > 1) return null;
  const isAlarm = TEMPLATES[message.template as NoticeTemplate].urgency === "emergency";
  if (senderUserId) {
    const isStaff = (await ctx.db.$count(users, and(eq(users.id, senderUserId), eq(users.role, "admin")))) > 0;
    if (
      !(await isUnderCaps(ctx, {
        sender: { id: senderUserId, isStaff },
        to,
        template: message.template,
        isEmergency: isAlarm,
      }))
    )
      return "capped";
  }
  return isAlarm || (await spendBudget(ctx)) ? null : "over_budget";
}

/** Says whether it was put off. The wait is no attempt, and does not shorten its life. */
async function putOffUntilMorning(ctx: SystemContext, message: Queued): Promise<boolean> {
  const morning = TEMPLATES[message.template as NoticeTemplate].waits && quietUntil(ctx.now, message.neededBy);
  if (!morning) return false;
  const lastsUntil = max([message.expiresAt, addHours(morning, HOURS_TO_ACT)]);
  await ctx.db
    .update(smsMessages)
    .set({ attempts: message.attempts - 1, nextAttemptAt: morning, expiresAt: lastsUntil })
    .where(and(eq(id, message.id), eq(status, "queued")));
  return true;
}

/** Null once the account's number has passed to someone else. */
async function recipientOf(ctx: SystemContext, { toPhone, userId }: Queued): Promise<string | null> {
  if (toPhone) return toPhone;
  const user = only(await ctx.db.select().from(users).where(eq(users.id, userId)));
  return hasOwnPhone(user) ? user.phone : null;
}

/** One alert stands for all of them until support closes it, since a provider's bad day would otherwise bury the queue. */
async function giveUp(tx: Tx, which: SQL | undefined, failureCode: string | SQL): Promise<void> {
  const failed = await tx.db
    .update(smsMessages)
    .set({ status: "failed", nextAttemptAt: null, failedAt: tx.now, failureCode })
    .where(and(eq(status, "queued"), which))
    .returning({ failureCode: smsMessages.failureCode });
  // A refused template has an alert of its own.
  if (failed.some((message) => message.failureCode !== NO_SUCH_TEMPLATE))
    await raiseAlert(tx, { type: "sms_failed", about: [smsMessages, 0], evidence: { code: "" } });
}

/** An unknown outcome is retried: a repeated notice does less harm than a missed payment window. */
export async function deliverSms(ctx: SystemContext, messageId: number): Promise<void> {
  requireActor(ctx, "system");
  const itself = eq(id, messageId);
  // Moving the next attempt forward claims the message, so two workers never send it together.
  const [message] = await ctx.db
    .update(smsMessages)
    .set({
      attempts: sql`${attempts} + 1`,
      nextAttemptAt: sql`${ctx.now.toISOString()}::timestamptz + least(2 ^ (${attempts} + 1), 60) * interval '1 minute'`,
    })
    .where(and(itself, lte(smsMessages.nextAttemptAt, ctx.now), gt(expiresAt, ctx.now), maySendSms))
    .returning();
  if (!message || (await putOffUntilMorning(ctx, message))) return;

  const to = await recipientOf(ctx, message);
  const objection = to ? await objectionTo(ctx, to, message) : "no_number";
  const failureCode = to && !objection ? await send(ctx, to, message.template as NoticeTemplate, message) : objection;
  if (failureCode && (objection || FINAL_REFUSALS.includes(failureCode) || message.attempts >= MAX_ATTEMPTS))
    return transact(ctx, (tx) => giveUp(tx, itself, failureCode));
  const sent = { status: "sent", nextAttemptAt: null, failureCode: null, failedAt: null } as const;
  await ctx.db
    .update(smsMessages)
    .set(failureCode ? { failureCode } : sent)
    .where(itself);
}

export async function expireSms(ctx: SystemContext, messageId: number): Promise<void> {
  requireActor(ctx, "system");
  const why = sql`coalesce(${smsMessages.failureCode}, 'expired')`;
  await transact(ctx, (tx) => giveUp(tx, and(eq(id, messageId), lte(expiresAt, tx.now)), why));
}
