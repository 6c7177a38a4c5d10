import { hash } from "node:crypto";
import { addMinutes } from "date-fns";
import { and, eq, lte, sql } from "drizzle-orm";
import { only } from "@/db/client";
import { hasOwnPhone, smsMessages, users } from "@/db/schema";
import { requireActor, type SystemContext, systemContext } from "@/lib/platform/context";
import { type Tx, transact } from "@/lib/platform/transaction";
import { NO_SUCH_TEMPLATE, type SmsTemplate, sendSms } from "@/lib/providers/kavenegar";
import { raiseAlert } from "@/lib/support/alerts";

const MAX_ATTEMPTS = 5;
const RETRY_MINUTES = 2;

/** For a template that the operator has yet to register: an older one, if its words are still true of the same token. */
const FALLBACKS: Partial<Record<SmsTemplate, SmsTemplate>> = { balinyaarVisitMissed: "balinyaarNurseLate" };

type Sms = { userId: number; template: SmsTemplate; token: string; toPhone?: string };
type Queued = typeof smsMessages.$inferSelect;

/** Returns the message's id. */
export async function queueSms(tx: Tx, message: Sms): Promise<number> {
  const { id } = only(
    await tx.db
      .insert(smsMessages)
      .values({ ...message, status: "queued", nextAttemptAt: tx.now, createdAt: tx.now })
      .returning({ id: smsMessages.id }),
  );
  tx.afterCommit(() => deliverSms(systemContext(tx.runtime, tx), id));
  return id;
}

/** One open alert for each template, however many messages it fails. */
function reportRefusedTemplate(ctx: SystemContext, template: SmsTemplate): Promise<void> {
  const serial = Number.parseInt(hash("sha256", template).slice(0, 8), 16);
  return transact(ctx, (tx) =>
    raiseAlert(tx, { type: "sms_template_refused", about: [smsMessages, serial], evidence: { code: "", template } }),
  );
}

async function send(ctx: SystemContext, to: string, template: SmsTemplate, token: string): Promise<boolean> {
  const result = await sendSms(ctx, { to, template, token });
  if (result.outcome !== "refused" || result.code !== NO_SUCH_TEMPLATE) return result.outcome === "accepted";
  await reportRefusedTemplate(ctx, template);
  const fallback = FALLBACKS[template];
  return fallback ? send(ctx, to, fallback, token) : false;
}

/** Null once the account's number has passed to someone else. */
async function recipientOf(ctx: SystemContext, { toPhone, userId }: Queued): Promise<string | null> {
  if (toPhone) return toPhone;
  const user = only(await ctx.db.select().from(users).where(eq(users.id, userId)));
  return hasOwnPhone(user) ? user.phone : null;
}

/** An unknown outcome is retried: a repeated notice does less harm than a missed payment window. */
export async function deliverSms(ctx: SystemContext, id: number): Promise<void> {
  requireActor(ctx, "system");
  // Moving the next attempt forward claims the message, so two workers never send it together.
  const [message] = await ctx.db
    .update(smsMessages)
    .set({ attempts: sql`${smsMessages.attempts} + 1`, nextAttemptAt: addMinutes(ctx.now, RETRY_MINUTES) })
    .where(and(eq(smsMessages.id, id), lte(smsMessages.nextAttemptAt, ctx.now)))
    .returning();
  if (!message) return;

  const to = await recipientOf(ctx, message);
  const isSent = to !== null && (await send(ctx, to, message.template as SmsTemplate, message.token));
  if (!isSent && to && message.attempts < MAX_ATTEMPTS) return;

  const status = isSent ? "sent" : "failed";
  await ctx.db.update(smsMessages).set({ status, nextAttemptAt: null }).where(eq(smsMessages.id, id));
}
