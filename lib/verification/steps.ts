import { and, asc, eq, type SQL } from "drizzle-orm";
import { only } from "@/db/client";
import {
  nurseProfiles,
  nurseVerifications,
  storedFiles,
  users,
  verificationDocuments,
  verificationSteps,
  verificationStepTypes,
} from "@/db/schema";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import type { Context } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { stamps } from "@/lib/platform/lifecycle";
import type { Tx } from "@/lib/platform/transaction";
import { lockNurse } from "@/lib/search-index/refresh-index";
import { lockVerification, rollUp } from "./roll-up";

export type Step = typeof verificationSteps.$inferSelect;
export type StepType = typeof verificationStepTypes.$inferSelect;
export type NurseStep = {
  step: Step;
  type: StepType;
  nurseId: number;
  nurseCode: string;
  user: typeof users.$inferSelect;
};

export function selectSteps(ctx: Context, which: SQL | undefined) {
  return ctx.db
    .select({
      step: verificationSteps,
      type: verificationStepTypes,
      nurseId: nurseProfiles.id,
      nurseCode: nurseProfiles.code,
      user: users,
    })
    .from(verificationSteps)
    .innerJoin(verificationStepTypes, eq(verificationStepTypes.id, verificationSteps.stepTypeId))
    .innerJoin(nurseVerifications, eq(nurseVerifications.id, verificationSteps.nurseVerificationId))
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, nurseVerifications.nurseId))
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .where(which);
}

/** Read again once its nurse is locked, since that lock is what guards all her steps. */
export async function lockStep(tx: Tx, which: SQL): Promise<NurseStep> {
  await lockNurse(tx, found(await selectSteps(tx, which)).nurseId);
  return only(await selectSteps(tx, which));
}

/** A nurse's step of one type, made the first time she comes to it. */
export async function openStep(tx: Tx, nurseId: number, typeCode: string): Promise<NurseStep> {
  const { id: nurseVerificationId } = await lockVerification(tx, nurseId);
  const types = verificationStepTypes;
  const { id: stepTypeId, isAutomated } = found(
    await tx.db
      .select()
      .from(types)
      .where(and(eq(types.code, typeCode), types.isActive)),
  );
  await tx.db
    .insert(verificationSteps)
    .values({ code: newCode("step"), nurseVerificationId, stepTypeId, isAutomated, status: "pending", ...stamps(tx) })
    .onConflictDoNothing();
  return only(await selectSteps(tx, and(eq(nurseProfiles.id, nurseId), eq(types.id, stepTypeId))));
}

/** The one writer of a step, so that her standing and the search index are decided in the same transaction. */
export async function changeStep(tx: Tx, { step, nurseId }: NurseStep, changes: Partial<Step>): Promise<void> {
  const status = changes.status ?? step.status;
  const unpassed = status !== "passed" && { passedAt: null, warnAt: null, expiresAt: null };
  await tx.db
    .update(verificationSteps)
    .set({ ...changes, ...unpassed, updatedAt: tx.now })
    .where(eq(verificationSteps.id, step.id));
  await audit(tx, verificationSteps, step.id, "changed", {
    status: { from: step.status, to: status },
    reason: changes.reason ?? null,
  });
  await rollUp(tx, nurseId);
}

/** What every verdict clears. */
export const DECIDED = { claim: null, queuedAt: null, nextCheckAt: null, reason: null, failureReason: null } as const;

export const passed = (tx: Tx) => ({ ...DECIDED, status: "passed", passedAt: tx.now }) as const;

export async function attachFiles(tx: Tx, step: Step, attempt: number, files: { id: number }[]): Promise<void> {
  await tx.db
    .insert(verificationDocuments)
    .values(files.map(({ id }) => ({ verificationStepId: step.id, attempt, fileId: id, createdAt: tx.now })));
}

/** The files of a step's latest submission. */
export async function filesOf(ctx: Context, step: Step) {
  const documents = verificationDocuments;
  const rows = await ctx.db
    .select({ file: storedFiles })
    .from(documents)
    .innerJoin(storedFiles, eq(storedFiles.id, documents.fileId))
    .where(and(eq(documents.verificationStepId, step.id), eq(documents.attempt, step.attempt)))
    .orderBy(asc(documents.id));
  return rows.map(({ file }) => file);
}
