import type * as z from "zod";
import { holdPatient, openRecord } from "@/lib/families/open-record";
import { notify } from "@/lib/notifications/notify";
import type { NurseActor } from "@/lib/platform/actors";
import type { Context, FamilyContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { isWithinRate, limitRate } from "@/lib/platform/rate-limit";
import { type Tx, transact } from "@/lib/platform/transaction";
import type { PlanContent } from "@/lib/vocabulary/care";
import { comingNurses } from "./coming-nurses";
import type { planItemCodeInput, planItemInput, settleInput } from "./inputs";
import { planOf } from "./plan";
import { type Revision, revisePlan } from "./revise-plan";

async function edit(ctx: FamilyContext, patientCode: string, work: (revision: Revision) => Promise<unknown>) {
  const patient = await holdPatient(ctx, patientCode);
  await limitRate(ctx, `plan:${ctx.actor.customerId}`, { uses: 200, minutes: 24 * 60 });
  await transact(ctx, (tx) => revisePlan(tx, patient.id, work));
}

export function savePlanItem(ctx: FamilyContext, { patient, replaces, content }: z.output<typeof planItemInput>) {
  return edit(ctx, patient, ({ add, shown }) => {
    const replaced = replaces ? shown(replaces) : undefined;
    if (replaced && replaced.kind !== content.kind) throw new AppError("invalid_input");
    return add(content, { replaces: replaced });
  });
}

/** Also how a draft is turned down. A nurse must always have somebody to ring. */
export function endPlanItem(ctx: FamilyContext, { patient, code }: z.output<typeof planItemCodeInput>) {
  return edit(ctx, patient, ({ standing, end, shown }) => {
    const item = shown(code);
    if (item.kind === "contact" && standing.filter(({ kind }) => kind === "contact").length === 1)
      throw new AppError("last_contact");
    return end(item);
  });
}

export function confirmPlanItem(ctx: FamilyContext, { patient, code }: z.output<typeof planItemCodeInput>) {
  return edit(ctx, patient, ({ confirm, shown }) => confirm(shown(code)));
}

/** The family says which of its bookings' differing texts still hold. */
export function settlePlan(ctx: FamilyContext, { patient, keep, ...input }: z.output<typeof settleInput>) {
  return edit(ctx, patient, async ({ standing, shown, end, settle }) => {
    const items = [...new Set(input.shown)].map(shown);
    if (items.some((item) => !item.unsettledRequestId)) throw new AppError("plan_changed");
    const dropped = items.filter(({ code }) => !keep.includes(code));
    if (!standing.some((item) => item.kind === "contact" && !dropped.includes(item)))
      throw new AppError("last_contact");
    for (const item of items) await (dropped.includes(item) ? end : settle)(item);
  });
}

export async function draftPlanItem(
  tx: Tx<NurseActor>,
  patient: { id: number; code: string; customerId: number },
  content: PlanContent,
): Promise<void> {
  await revisePlan(tx, patient.id, ({ add }) => add(content, { isDraft: true }));
  if (await isWithinRate(tx, `plan-drafted:${patient.id}`, { uses: 1, minutes: 60 }))
    await notify(tx, { customerId: patient.customerId }, "plan_drafted", patient.code);
}

export async function readPlan(ctx: Context, patientCode: string) {
  const { patient, as } = await openRecord(ctx, patientCode);
  const [plan, nurses] = await Promise.all([planOf(ctx, patient.id), comingNurses(ctx, patient.id)]);
  // Turning a draft down is a revision that changes nothing on her screen.
  const latest = Math.max(0, ...plan.items.map(({ revision }) => revision));
  return {
    plan,
    mayEdit: as === "holder",
    nurses: nurses.map(({ name, seenRevision }) => ({ name, hasSeen: seenRevision >= latest })),
  };
}
