import { redeemCode } from "@/lib/identity/otp";
import { replacePhone } from "@/lib/identity/replace-phone";
import { requireActor, type UserContext } from "@/lib/platform/context";
import { limitRate } from "@/lib/platform/rate-limit";
import { transact } from "@/lib/platform/transaction";
import { SHAHKAR } from "./step-codes";
import { openStep } from "./steps";
import { runDueChecks } from "./vendor-checks";
import { askVendor } from "./verdicts";

/** `code` was sent to the new number. A nurse's new SIM goes through Shahkar, and she is out of search until it passes. */
export async function changePhone(ctx: UserContext, input: { phone: string; code: string }): Promise<void> {
  requireActor(ctx, "family", "nurse");
  await redeemCode(ctx, input);
  await limitRate(ctx, `change-phone:${ctx.actor.userId}`, { uses: 5, minutes: 24 * 60, error: "too_many_inquiries" });
  const nurseId = ctx.actor.kind === "nurse" ? ctx.actor.nurseId : null;

  await transact(ctx, async (tx) => {
    const shahkar = nurseId ? await openStep(tx, nurseId, SHAHKAR) : null;
    await replacePhone(tx, input.phone);
    if (shahkar?.user.nationalIdVerifiedAt) await askVendor(tx, shahkar);
  });
  if (nurseId) await runDueChecks(ctx, nurseId);
}
