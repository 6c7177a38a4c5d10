import { addHours } from "date-fns";
import { and, eq, gt, inArray, lte, not, or, type SQL, sql } from "drizzle-orm";
import { only } from "@/db/client";
import { hasOwnPhone, smsMessages, users } from "@/db/schema";
import { requireActor, type SystemContext, systemContext } from "@/lib/platform/context";
import { IS_HELD } from "@/lib/platform/outages";
import type { Runtime } from "@/lib/platform/runtime";
import { type Tx, transact } from "@/lib/platform/transaction";
import { FINAL_REFUSALS, NO_SUCH_TEMPLATE, sendSms } from "@/lib/providers/kavenegar";
import { raiseAlert, serialOf } from "@/lib/support/alerts";
import { type NoticeTemplate, TEMPLATES, templatesThatAre } from "./templates";

const MAX_ATTEMPTS = 10;
/** More than this at once are left to their lane, which sends the urgent ones first. */
const SENT_AT_ONCE = 8;

const { id, template, status, attempts, expiresAt } = smsMessages;
const isEmergency = inArray(template, templatesThatAre("emergency"));

export const maySendSms = or(isEmergency, not(IS_HELD));
export const byUrgency = sql`case when ${isEmergency} then 0 when ${inArray(template, templatesThatAre("urgent"))} then 1 else 2 end`;

type Sms = { userId: number; template: NoticeTemplate; token: string; toPhone?: string; until?: Date };
type Queued = typeof smsMessages.$inferSelect;

const underWay = new WeakMap<Runtime, Set<number>>();

async function deliverUnlessBusy(ctx: SystemContext, messageId: number): Promise<void> {
  const busy = underWay.get(ctx.runtime) ?? new Set();
  if (busy.size >= SENT_AT_ONCE) return;
  underWay.set(ctx.runtime, busy.add(messageId));
  await deliverSms(ctx, messageId).finally(() => busy.delete(messageId));
}

/** Returns the message's id. */
export async function queueSms(tx: Tx, { until, ...message }: Sms): Promise<number> {
  const times = { nextAttemptAt: tx.now, expiresAt: until ?? addHours(tx.now, TEMPLATES[message.template].hours) };
  const queued = only(
    await tx.db
      .insert(smsMessages)
      .values({ ...message, ...times, status: "queued", createdAt: tx.now })
      .returning({ id }),
  );
  tx.afterCommit(() => deliverUnlessBusy(systemContext(tx.runtime, tx), queued.id));
  return queued.id;
}

/** One open alert for each template, however many messages it fails. */
function reportRefusedTemplate(ctx: SystemContext, refused: NoticeTemplate): Promise<void> {
  const evidence = { code: "", template: refused };
  return transact(ctx, (tx) =>
    raiseAlert(tx, { type: "sms_template_refused", about: [smsMessages, serialOf(refused)], evidence }),
  );
}

/** Why it did not go, or null if it did. */
async function send(ctx: SystemContext, to: string, name: NoticeTemplate, token: string): Promise<string | null> {
  const result = await sendSms(ctx, { to, template: name, token });
  if (result.outcome !== "refused") return result.outcome === "accepted" ? null : "unanswered";
  if (result.code !== NO_SUCH_TEMPLATE) return result.code;
  await reportRefusedTemplate(ctx, name);
  const { fallback } = TEMPLATES[name];
  return fallback ? send(ctx, to, fallback, token) : result.code;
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
  if (!message) return;

  const to = await recipientOf(ctx, message);
  const failureCode = to ? await send(ctx, to, message.template as NoticeTemplate, message.token) : "no_number";
  if (failureCode && (!to || FINAL_REFUSALS.includes(failureCode) || message.attempts >= MAX_ATTEMPTS))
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

/** What a backup holds unsent was most likely sent after it was made. */
export async function dropSmsQueuedBy(tx: Tx, instant: Date): Promise<void> {
  await tx.db
    .update(smsMessages)
    .set({ status: "failed", nextAttemptAt: null, failureCode: "restored" })
    .where(and(eq(status, "queued"), lte(smsMessages.createdAt, instant)));
}
