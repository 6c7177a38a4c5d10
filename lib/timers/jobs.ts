import { and, eq, gte } from "drizzle-orm";
import { jobRuns } from "@/db/schema";
import { forgetExpiredCodes } from "@/lib/identity/otp";
import { tehranDay } from "@/lib/iran";
import { forgetOldNotifications } from "@/lib/notifications/inbox";
import { draftWeeklyBatch } from "@/lib/payouts/draft-batch";
import type { SystemContext } from "@/lib/platform/context";
import { forgetOldEvents } from "@/lib/platform/events";
import { forgetLapsedRates } from "@/lib/platform/rate-limit";
import { transact } from "@/lib/platform/transaction";
import { checkBooks } from "@/lib/reconciliation/check-books";
import { reportStrandedVisits } from "@/lib/safety/stranded-visits";
import { raiseAlert, withdrawAlert } from "@/lib/support/alerts";

/** Calendar work. Each job decides for itself whether its time has come, so the sweep can call it as often as it likes. */
type Job = { cron: string; run: (ctx: SystemContext) => Promise<void> };

const MIDNIGHT = "TZ=Asia/Tehran 0 0 * * *";

/** Once each Tehran day. The day is recorded after the work, so a run that fails is tried again. */
function nightly(name: string, work: Job["run"]): Job {
  return {
    cron: MIDNIGHT,
    async run(ctx) {
      const day = tehranDay(ctx.now);
      if (await ctx.db.$count(jobRuns, and(eq(jobRuns.name, name), gte(jobRuns.day, day)))) return;
      await work(ctx);
      await ctx.db.insert(jobRuns).values({ name, day }).onConflictDoUpdate({ target: jobRuns.name, set: { day } });
    },
  };
}

/** It reports and never repairs: a total that has drifted means a bug, which a quiet fix would hide. */
async function auditBooks(ctx: SystemContext): Promise<void> {
  const problemCount = (await checkBooks(ctx.runtime.pool)).flatMap(({ problems }) => problems).length;
  const about = [jobRuns, 0] as const;
  await transact(ctx, async (tx) => {
    if (problemCount > 0) await raiseAlert(tx, { type: "books_mismatch", about, evidence: { code: "", problemCount } });
    else await withdrawAlert(tx, "books_mismatch", about);
  });
}

export const JOBS = {
  // Daily, because a bank holiday can move the batch to any day of the week.
  "weekly-payout": { cron: MIDNIGHT, run: draftWeeklyBatch },
  "stranded-visits": { cron: "*/5 * * * *", run: reportStrandedVisits },
  "check-books": nightly("check-books", auditBooks),
  housekeeping: nightly("housekeeping", async (ctx) => {
    for (const forget of [forgetExpiredCodes, forgetLapsedRates, forgetOldNotifications, forgetOldEvents])
      await forget(ctx);
  }),
} satisfies Record<string, Job>;
