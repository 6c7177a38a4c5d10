import { and, eq } from "drizzle-orm";
import { only } from "@/db/client";
import { customerProfiles, notifications, nurseProfiles, partnerCenters, users } from "@/db/schema";
import type { Tx } from "@/lib/platform/transaction";
import { readSettings } from "@/lib/settings/settings";
import { wantsToHear } from "./choices";
import { pushAfterCommit } from "./push";
import { queueSms } from "./sms";
import type { SmsFacts } from "./tokens";
import { NOTIFICATIONS, type NotificationType } from "./types";

type Recipient = { userId: number } | { nurseId: number } | { customerId: number };

async function userIdOf(tx: Tx, recipient: Recipient): Promise<number> {
  if ("userId" in recipient) return recipient.userId;
  const [profiles, id] =
    "nurseId" in recipient ? [nurseProfiles, recipient.nurseId] : [customerProfiles, recipient.customerId];
  return only(await tx.db.select({ userId: profiles.userId }).from(profiles).where(eq(profiles.id, id))).userId;
}

/** `code` is the public code of what it is about, and all that the inbox stores. `facts` fill its SMS, if it has one. */
export async function notify(
  tx: Tx,
  recipient: Recipient,
  type: NotificationType,
  code: string,
  facts: SmsFacts = {},
): Promise<void> {
  const userId = await userIdOf(tx, recipient);
  await tx.db.insert(notifications).values({ userId, type, dataJson: { code }, createdAt: tx.now });

  const { sms: template, link, topic, isAboutAccount, isAlwaysTexted, isNeverMuted } = NOTIFICATIONS[type];
  const until = facts.until ?? facts.deadline;
  if (until && until <= tx.now) return;
  pushAfterCommit(tx, { userId, topic, link: link(code), until });

  if (!template || !(isAlwaysTexted || (await readSettings(tx)).sms_notices_enabled)) return;
  if (!isNeverMuted && !(await wantsToHear(tx, userId, topic))) return;
  const token = isAboutAccount ? only(await tx.db.select().from(users).where(eq(users.id, userId))).code : code;
  await queueSms(tx, { userId, template, token, facts });
}

/** Nothing is done to a family's bookings by a relative without its hearing of it. */
export async function tellHolder(tx: Tx, type: "relative_requested" | "relative_cancelled", code: string) {
  const { actor } = tx;
  if (actor.kind === "family" && actor.standIn?.kind === "family")
    await notify(tx, { customerId: actor.customerId }, type, code);
}

/** The account of the centre that a booking or a nurse is under, if there is one. */
export async function notifyCenter(
  tx: Tx,
  under: { nurseId: number; partnerCenterId?: number | null },
  type: NotificationType,
): Promise<void> {
  const centerId =
    under.partnerCenterId !== undefined
      ? under.partnerCenterId
      : tx.db
          .select({ id: nurseProfiles.partnerCenterId })
          .from(nurseProfiles)
          .where(eq(nurseProfiles.id, under.nurseId));
  if (!centerId) return;
  const [center] = await tx.db
    .select({ userId: partnerCenters.adminUserId })
    .from(partnerCenters)
    .where(and(eq(partnerCenters.id, centerId), partnerCenters.isActive));
  if (!center) return;
  // An incident may be a report about the nurse, of which she knows nothing.
  if (type === "center_incident") return notify(tx, center, type, "");
  const nurse = only(
    await tx.db.select({ code: nurseProfiles.code }).from(nurseProfiles).where(eq(nurseProfiles.id, under.nurseId)),
  );
  await notify(tx, center, type, nurse.code);
}
