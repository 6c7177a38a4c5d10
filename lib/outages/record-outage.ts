import { only } from "@/db/client";
import { outages } from "@/db/schema";
import { userIdOf } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import type { Outage } from "@/lib/platform/outages";
import type { Tx } from "@/lib/platform/transaction";

export async function recordOutage(tx: Tx, known: Pick<Outage, "kind" | "startsAt" | "endsAt">): Promise<Outage> {
  const outage = only(
    await tx.db
      .insert(outages)
      .values({ ...known, givenBackUntil: known.startsAt, declaredByAdminId: userIdOf(tx.actor), createdAt: tx.now })
      .returning(),
  );
  await audit(tx, outages, outage.id, "created", { kind: known.kind, startsAt: known.startsAt.toISOString() });
  return outage;
}
