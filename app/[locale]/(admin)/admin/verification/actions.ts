"use server";

import { staffAction } from "@/app/_server/actions";
import type { StaffContext } from "@/lib/platform/context";
import { approveCredential, approveIdentity, refuseSubmission } from "@/lib/verification/decide-review";
import { credentialInput, refusalInput, stepTypeInput, submission } from "@/lib/verification/inputs";
import { listReviewQueue } from "@/lib/verification/review-queue";
import { saveStepType } from "@/lib/verification/step-types";

const verifier = staffAction("verify_nurses");

async function thenNextItem(ctx: StaffContext, decision: Promise<void>) {
  await decision;
  const [next] = (await listReviewQueue(ctx, 1)).items;
  return { goTo: next ? `/admin/verification/${next.code}` : "/admin/verification" };
}

export const approveCredentialAction = verifier
  .inputSchema(credentialInput)
  .action(({ ctx, parsedInput }) => thenNextItem(ctx, approveCredential(ctx, parsedInput)));

export const approveIdentityAction = verifier
  .inputSchema(submission)
  .action(({ ctx, parsedInput }) => thenNextItem(ctx, approveIdentity(ctx, parsedInput)));

export const refuseAction = verifier
  .inputSchema(refusalInput)
  .action(({ ctx, parsedInput }) => thenNextItem(ctx, refuseSubmission(ctx, parsedInput)));

export const saveStepTypeAction = verifier
  .inputSchema(stepTypeInput)
  .action(({ ctx, parsedInput }) => saveStepType(ctx, parsedInput));
