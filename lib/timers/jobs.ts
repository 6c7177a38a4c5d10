import { forgetExpiredCodes } from "@/lib/identity/otp";
import { draftWeeklyBatch } from "@/lib/payouts/draft-batch";
import type { SystemContext } from "@/lib/platform/context";
import { forgetLapsedRates } from "@/lib/platform/rate-limit";

/** Calendar work. Each job decides for itself whether its time has come, so the sweep can call it as often as it likes. */
type Job = { cron: string; run: (ctx: SystemContext) => Promise<void> };

export const JOBS = {
  // Daily, because a bank holiday can move the batch to any day of the week.
  "weekly-payout": { cron: "TZ=Asia/Tehran 0 0 * * *", run: draftWeeklyBatch },
  housekeeping: {
    cron: "TZ=Asia/Tehran 0 3 * * *",
    async run(ctx) {
      await forgetExpiredCodes(ctx);
      await forgetLapsedRates(ctx);
    },
  },
} satisfies Record<string, Job>;
