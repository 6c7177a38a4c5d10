import { and, arrayContains, eq } from "drizzle-orm";
import { isLetIn } from "@/db/relatives";
import { patientRelatives, patients } from "@/db/schema";
import type { Booking } from "@/lib/booking/types";
import { notify } from "@/lib/notifications/notify";
import type { Tx } from "@/lib/platform/transaction";

/** They may be the ones at the door. A relative abroad has no account to tell. */
export async function tellFollowers(
  tx: Tx,
  { patientId }: Booking,
  type: "followed_visit_moved" | "followed_visit_covered",
): Promise<void> {
  const followers = await tx.db
    .select({ userId: patientRelatives.userId, code: patients.code })
    .from(patientRelatives)
    .innerJoin(patients, eq(patients.id, patientRelatives.patientId))
    .where(and(eq(patients.id, patientId), isLetIn, arrayContains(patientRelatives.grants, ["follow"])));
  for (const { userId, code } of followers) if (userId) await notify(tx, { userId }, type, code);
}
