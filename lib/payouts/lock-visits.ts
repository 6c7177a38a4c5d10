import { eq, type SQL, sql } from "drizzle-orm";
import { bookingSessions } from "@/db/schema";
import type { Tx } from "@/lib/platform/transaction";

/**
 * Locks the visits that are about to be paid. Others lock booking by booking, or extra time before its visit, so no
 * order is safe: it lets go of them all before it waits for one.
 */
export async function lockVisitsToPay(tx: Tx, which: SQL | undefined): Promise<void> {
  const visits = (where = which) => tx.db.select({ id: bookingSessions.id }).from(bookingSessions).where(where);
  await tx.db.execute(sql`savepoint visits_to_pay`);
  for (;;) {
    const held = new Set((await visits().for("no key update", { skipLocked: true })).map(({ id }) => id));
    const busy = (await visits()).find(({ id }) => !held.has(id));
    if (!busy) break;
    await tx.db.execute(sql`rollback to savepoint visits_to_pay`);
    await visits(eq(bookingSessions.id, busy.id)).for("no key update");
  }
  await tx.db.execute(sql`release savepoint visits_to_pay`);
}
