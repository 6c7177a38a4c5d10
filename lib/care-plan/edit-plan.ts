import type * as z from "zod";
import { holdPatient, openRecord } from "@/lib/families/open-record";
import { shiftDay, tehranDay } from "@/lib/iran";
import { notify } from "@/lib/notifications/notify";
import type { NurseActor } from "@/lib/platform/actors";
import type { Context, FamilyContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { isWithinRate, limitRate } from "@/lib/platform/rate-limit";
import { type Tx, transact } from "@/lib/platform/transaction";
import type { PlanContent } from "@/lib/vocabulary/care";
import { comingNurses } from "./coming-nurses";
import type { planItemCodeInput, planItemInput, settleInput } from "./inputs";
import { markPlanSeen, planForNurse, planOf } from "./plan";
import { lockCare, type Revision, revisePlan } from "./revise-plan";

async function edit(ctx: FamilyContext, patientCode: string, work: (revision: Revision) => Promise<unknown>) {
  const patient = await holdPatient(ctx, patientCode);
  await limitRate(ctx, `plan:${ctx.actor.customerId}`, { uses: 200, minutes: 24 * 60 });
  await transact(ctx, (tx) => revisePlan(tx, patient.id, work));
}

/** A running order that is changed from a later day goes on as it was until then. */
function bridgeTo(next: PlanContent, old: PlanContent, today: string): PlanContent | null {
  if (next.kind !== "medicine" || old.kind !== "medicine" || !next.startsOn || next.startsOn <= today) return null;
  if ((old.startsOn ?? today) > today || (old.stopsOn ?? today) < today) return null;
  const eve = shiftDay(next.startsOn, -1);
  return { ...old, stopsOn: old.stopsOn && old.stopsOn < eve ? old.stopsOn : eve };
}

export function savePlanItem(ctx: FamilyContext, { patient, replaces, content }: z.output<typeof planItemInput>) {
  return edit(ctx, patient, async ({ add, shown }) => {
    const replaced = replaces ? shown(replaces) : undefined;
    if (replaced && replaced.kind !== content.kind) throw new AppError("invalid_input");
    const untilThen = replaced?.confirmedAt && bridgeTo(content, replaced.content, tehranDay(ctx.now));
    if (untilThen) await add(untilThen, { replaces: replaced });
    await add(content, { replaces: untilThen ? undefined : replaced });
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
  await lockCare(tx, patient.id);
  const { plan, seenRevision } = await planForNurse(tx, patient.id);
  await revisePlan(tx, patient.id, ({ add }) => add(content, { isDraft: true }));
  // Her own draft is no news to her.
  if (seenRevision === plan.revision) await markPlanSeen(tx, patient.id, seenRevision + 1);
  if (await isWithinRate(tx, `plan-drafted:${patient.id}`, { uses: 1, minutes: 60 }))
    await notify(tx, { customerId: patient.customerId }, "plan_drafted", patient.code);
}

export async function readPlan(ctx: Context, patientCode: string) {
  const { patient, as } = await openRecord(ctx, patientCode);
  const [plan, nurses] = await Promise.all([planOf(ctx, patient.id), comingNurses(ctx, patient.id)]);
  return {
    plan,
    mayEdit: as === "holder",
    nurses: nurses.map(({ name, seenRevision }) => ({ name, hasSeen: seenRevision >= plan.revision })),
  };
}
