import { and, asc, eq, sql } from "drizzle-orm";
import {
  categoryRequiredSteps,
  nurseSearchIndex,
  nurseServiceAreas,
  nurseServiceVariants,
  nurseVerifications,
  serviceCategories,
  verificationSteps,
  verificationStepTypes,
} from "@/db/schema";
import { localized } from "@/lib/i18n/locales";
import { myNurseProfile } from "@/lib/identity/my-nurse-profile";
import { type NurseContext, requireActor } from "@/lib/platform/context";
import { areaIsOpen } from "@/lib/search-index/bookable";
import { IDENTITY } from "./step-codes";
import type { Step, StepType } from "./steps";
import { myIbanEnding } from "./submissions";

/** `locked` waits for an earlier step; `renewing` is passed, with a newer document in the queue. */
export type StepState = Step["status"] | "locked" | "expiring" | "renewing";

/** The last day on which a credential is good. */
export const lastValidInstant = (expiresAt: Date) => new Date(expiresAt.getTime() - 1);

function stateOf(step: Step | null, isLocked: boolean): StepState {
  if (step?.status !== "passed") return isLocked ? "locked" : (step?.status ?? "pending");
  if (step.queuedAt) return "renewing";
  return step.expiresAt && !step.warnAt ? "expiring" : "passed";
}

function describe(type: StepType, step: Step | null, isLocked: boolean) {
  return {
    code: type.code,
    name: localized(type),
    instructions: { fa: type.instructionsFa, en: type.instructionsEn },
    portalUrl: type.portalUrl,
    gates: type.gates,
    isAutomated: type.isAutomated,
    state: stateOf(step, isLocked),
    attempt: step?.attempt ?? 0,
    reason: step?.reason ?? null,
    staffNote: step?.failureReason ?? null,
    validUntil: step?.expiresAt ? lastValidInstant(step.expiresAt) : null,
  };
}

export type Checklist = Awaited<ReturnType<typeof myChecklist>>;
export type ChecklistStep = Checklist["steps"][number];

/** Everything between a nurse and her first request. The steps are whatever rows `verification_step_types` holds. */
export async function myChecklist(ctx: NurseContext) {
  requireActor(ctx, "nurse");
  const { nurseId } = ctx.actor;
  const [types, variants] = [verificationStepTypes, nurseServiceVariants];
  const [verification] = await ctx.db.select().from(nurseVerifications).where(eq(nurseVerifications.nurseId, nurseId));
  const oneOfHerCategoriesNeedsIt = sql`exists (
    select from ${categoryRequiredSteps} required join ${variants} offered using (service_category_id)
    where required.step_type_id = ${types.id} and offered.nurse_id = ${nurseId} and offered.is_active)`;
  const inOpenCategory = sql`${variants.serviceCategoryId} in (select id from ${serviceCategories} where is_active)`;

  const [rows, profile, ibanEnding, serviceCount, areaCount, indexRows] = await Promise.all([
    ctx.db
      .select({ type: types, step: verificationSteps })
      .from(types)
      .leftJoin(
        verificationSteps,
        and(
          eq(verificationSteps.stepTypeId, types.id),
          eq(verificationSteps.nurseVerificationId, verification?.id ?? 0),
        ),
      )
      .where(
        and(
          types.isActive,
          sql`(${types.gates} <> 'category' or ${verificationSteps.status} in ('passed', 'in_review') or ${oneOfHerCategoriesNeedsIt})`,
        ),
      )
      .orderBy(asc(types.sortOrder), asc(types.id)),
    myNurseProfile(ctx),
    myIbanEnding(ctx),
    ctx.db.$count(variants, and(eq(variants.nurseId, nurseId), variants.isActive, inOpenCategory)),
    ctx.db.$count(nurseServiceAreas, and(eq(nurseServiceAreas.nurseId, nurseId), areaIsOpen)),
    ctx.db.$count(nurseSearchIndex, eq(nurseSearchIndex.nurseId, nurseId)),
  ]);

  const isIdentified = rows.some(({ type, step }) => type.code === IDENTITY && step?.status === "passed");
  const isLocked = (type: StepType) =>
    type.isAutomated && !(type.code === IDENTITY ? profile.isComplete : isIdentified);
  return {
    status: verification?.status ?? "not_started",
    profile,
    steps: rows.map(({ type, step }) => describe(type, step, isLocked(type))),
    ibanEnding,
    hasServices: serviceCount > 0,
    hasAreas: areaCount > 0,
    isInSearch: indexRows > 0,
  };
}
