import { eq } from "drizzle-orm";
import { verificationSteps } from "@/db/schema";
import { localized } from "@/lib/i18n/locales";
import { notify, notifyCenter } from "@/lib/notifications/notify";
import { requireActor, type SystemContext } from "@/lib/platform/context";
import { transact } from "@/lib/platform/transaction";
import { raiseAlert } from "@/lib/support/alerts";
import { changeStep, lockStep } from "@/lib/verification/steps";
import { putVisitsOnNotice } from "./coming-visits";

export async function warnOfExpiry(ctx: SystemContext, stepId: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => {
    const subject = await lockStep(tx, eq(verificationSteps.id, stepId));
    const { step, type, nurseId } = subject;
    if (!step.warnAt || step.warnAt > tx.now) return;
    await changeStep(tx, subject, { warnAt: null });
    if (!type.isActive || step.queuedAt) return;
    await notify(tx, { nurseId }, "credential_expiring", type.code);
    await notifyCenter(tx, { nurseId }, "center_credential_expiring");
  });
}

/** Reverts the step, which takes her out of search, and tells her, staff and the families who expect her. */
export async function expireCredential(ctx: SystemContext, stepId: number): Promise<void> {
  requireActor(ctx, "system");
  await transact(ctx, async (tx) => {
    const subject = await lockStep(tx, eq(verificationSteps.id, stepId));
    const { step, type, nurseId, nurseCode, user } = subject;
    if (!step.expiresAt || step.expiresAt > tx.now) return;

    await changeStep(tx, subject, { status: step.queuedAt ? "in_review" : "pending", reason: "expired" });
    if (!type.isActive) return;
    await notify(tx, { nurseId }, "credential_expired", type.code);
    await notifyCenter(tx, { nurseId }, "center_credential_expired");
    await raiseAlert(tx, {
      type: "credential_expired",
      about: [verificationSteps, step.id],
      evidence: {
        code: nurseCode,
        nurseName: `${user.firstName} ${user.lastName}`,
        credential: localized(type),
        visits: await putVisitsOnNotice(tx, nurseId),
      },
    });
  });
}
