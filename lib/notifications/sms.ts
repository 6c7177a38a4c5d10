import { addMinutes } from "date-fns";
import { and, eq, lte, sql } from "drizzle-orm";
import { only } from "@/db/client";
import { smsMessages, users } from "@/db/schema";
import { requireActor, type SystemContext, systemContext } from "@/lib/platform/context";
import type { Tx } from "@/lib/platform/transaction";
import { type SmsTemplate, sendSms } from "@/lib/providers/kavenegar";
import { readSettings } from "@/lib/settings/settings";

const MAX_ATTEMPTS = 5;
const RETRY_MINUTES = 2;

export async function queueSms(tx: Tx, message: { userId: number; template: SmsTemplate; token: string }) {
  if (!(await readSettings(tx)).sms_notices_enabled) return;
  const { id } = only(
    await tx.db
      .insert(smsMessages)
      .values({ ...message, status: "queued", nextAttemptAt: tx.now, createdAt: tx.now })
      .returning({ id: smsMessages.id }),
  );
  tx.afterCommit(() => deliverSms(systemContext(tx.runtime, tx), id));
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

  const { phone } = only(await ctx.db.select({ phone: users.phone }).from(users).where(eq(users.id, message.userId)));
  const { outcome } = await sendSms(ctx, {
    to: phone,
    template: message.template as SmsTemplate,
    token: message.token,
  });
  if (outcome !== "accepted" && message.attempts < MAX_ATTEMPTS) return;

  const status = outcome === "accepted" ? "sent" : "failed";
  await ctx.db.update(smsMessages).set({ status, nextAttemptAt: null }).where(eq(smsMessages.id, id));
}
