import { eq } from "drizzle-orm";
import { only } from "@/db/client";
import { customerProfiles, notifications, nurseProfiles } from "@/db/schema";
import type { Tx } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { queueSms } from "./sms";
import { NOTIFICATIONS, type NotificationType } from "./types";

type Recipient = { userId: number } | { nurseId: number } | { customerId: number };

async function userIdOf(tx: Tx, recipient: Recipient): Promise<number> {
  if ("userId" in recipient) return recipient.userId;
  const [profiles, id] =
    "nurseId" in recipient ? [nurseProfiles, recipient.nurseId] : [customerProfiles, recipient.customerId];
  return only(await tx.db.select({ userId: profiles.userId }).from(profiles).where(eq(profiles.id, id))).userId;
}

/**
 * `code` is the public code of what it is about, and all that is stored or sent: no names, nothing clinical. Its SMS is
 * not sent after `until`, or without that after its template's usual life.
 */
export async function notify(
  tx: Tx,
  recipient: Recipient,
  type: NotificationType,
  code: string,
  until?: Date,
): Promise<void> {
  const userId = await userIdOf(tx, recipient);
  await tx.db.insert(notifications).values({ userId, type, dataJson: { code }, createdAt: tx.now });

  const template = NOTIFICATIONS[type].sms;
  if (template && (await readSettings(tx)).sms_notices_enabled)
    await queueSms(tx, { userId, template, token: code, until });
}
