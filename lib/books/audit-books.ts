import { desc } from "drizzle-orm";
import { bookChecks, jobRuns } from "@/db/schema";
import { firstOpenDay } from "@/lib/ledger/dates";
import type { Context, StaffContext, SystemContext } from "@/lib/platform/context";
import { requirePermission } from "@/lib/platform/permissions";
import { transact } from "@/lib/platform/transaction";
import { hasOpenAlert, raiseAlert, withdrawAlert } from "@/lib/support/alerts";
import { checkBooks } from "./check-books";
import { changedSince, EVERYTHING, type Scope } from "./scope";

const PROBLEMS_KEPT = 50;
const about = [jobRuns, 0] as const;

/** It reports and never repairs: a total that has drifted means a bug, which a quiet fix would hide. Says whether all is right. */
export async function auditBooks(ctx: Context, scope = EVERYTHING): Promise<boolean> {
  if (ctx.actor.kind !== "system") requirePermission(ctx, "read_ledger");
  const resultsJson = (await checkBooks(ctx.runtime.pool, scope)).map(({ check, problems }) => ({
    check,
    count: problems.length,
    problems: problems.slice(0, PROBLEMS_KEPT),
  }));
  const problemCount = resultsJson.reduce((total, { count }) => total + count, 0);
  await transact(ctx, async (tx) => {
    await tx.db.insert(bookChecks).values({ resultsJson, ranAt: tx.now });
    if (problemCount > 0) await raiseAlert(tx, { type: "books_mismatch", about, evidence: { code: "", problemCount } });
    // A check of everything may have failed while this one ran.
    else if (scope === EVERYTHING) await withdrawAlert(tx, "books_mismatch", about);
  });
  return problemCount === 0;
}

const latest = async (ctx: Context) =>
  (await ctx.db.select().from(bookChecks).orderBy(desc(bookChecks.id)).limit(1))[0];

/**
 * A month closes only on a check of everything, so what has not changed since need not be gone through again. Once a
 * check has failed, only a check of everything can say that all is right.
 */
export async function nightlyScope(ctx: SystemContext): Promise<Scope> {
  const openDay = await firstOpenDay(ctx);
  const wasRight = (await latest(ctx))?.resultsJson.every(({ count }) => count === 0);
  return openDay && wasRight && !(await hasOpenAlert(ctx, "books_mismatch", about))
    ? changedSince(openDay)
    : EVERYTHING;
}

export async function latestAudit(ctx: StaffContext) {
  requirePermission(ctx, "read_ledger");
  return latest(ctx);
}
