import { and, eq } from "drizzle-orm";
import { customerProfiles } from "@/db/schema";
import { queueSms } from "@/lib/notifications/sms";
import { oncePast } from "./overdue";

/** To the account's own number, and never to whoever paid. */
export const textDoorCode = oncePast("doorCodeDueAt", async (tx, { booking, visit }) => {
  const [family] = await tx.db
    .select({ userId: customerProfiles.userId })
    .from(customerProfiles)
    .where(and(eq(customerProfiles.id, booking.customerId), customerProfiles.getsDoorCodesBySms));
  if (!family || tx.now >= visit.endsAt) return;
  const facts = { secret: visit.doorCode, startsAt: visit.startsAt, until: visit.endsAt };
  await queueSms(tx, { ...family, template: "balinyaarDoorCode", token: booking.code, facts });
});
