"use server";

import * as z from "zod";
import { familyAction, userAction } from "@/app/_server/actions";
import { asCaller } from "@/lib/calls/for-caller";
import { confirmPlanItem, endPlanItem, savePlanItem, settlePlan } from "@/lib/care-plan/edit-plan";
import { planItemCodeInput, planItemInput, settleInput } from "@/lib/care-plan/inputs";
import { recordFamilyDose, retractFamilyDose } from "@/lib/care-record/doses";
import { familyDoseInput, familyRetractionInput } from "@/lib/care-record/inputs";
import { linkForRelative } from "@/lib/following/for-relatives";
import { type Context, requireActor } from "@/lib/platform/context";
import { byCode, publicCode } from "@/lib/platform/fields";
import { answerInvitation } from "@/lib/relatives/accept";
import { grantsInput, inviteAbroadInput, inviteInput } from "@/lib/relatives/inputs";
import { admitRelative, changeGrants, inviteAbroad, inviteRelative, revokeRelative } from "@/lib/relatives/invitations";

const onCall = { call: publicCode.optional() };

/** The account's holder, or support for one who is on the line. */
async function holder(ctx: Context, { call }: { call?: string }) {
  if (!call) {
    requireActor(ctx, "family");
    return ctx;
  }
  requireActor(ctx, "staff");
  return asCaller(ctx, call);
}

export const savePlanItemAction = userAction
  .inputSchema(planItemInput.extend(onCall))
  .action(async ({ ctx, parsedInput }) => savePlanItem(await holder(ctx, parsedInput), parsedInput));

export const endPlanItemAction = userAction
  .inputSchema(planItemCodeInput.extend(onCall))
  .action(async ({ ctx, parsedInput }) => endPlanItem(await holder(ctx, parsedInput), parsedInput));

export const confirmPlanItemAction = userAction
  .inputSchema(planItemCodeInput.extend(onCall))
  .action(async ({ ctx, parsedInput }) => confirmPlanItem(await holder(ctx, parsedInput), parsedInput));

export const settlePlanAction = userAction
  .inputSchema(settleInput.extend(onCall))
  .action(async ({ ctx, parsedInput }) => settlePlan(await holder(ctx, parsedInput), parsedInput));

export const familyDoseAction = familyAction
  .inputSchema(familyDoseInput)
  .action(({ ctx, parsedInput }) => recordFamilyDose(ctx, parsedInput));

export const retractDoseAction = familyAction
  .inputSchema(familyRetractionInput)
  .action(({ ctx, parsedInput }) => retractFamilyDose(ctx, parsedInput));

export const inviteAction = familyAction
  .inputSchema(inviteInput)
  .action(({ ctx, parsedInput }) => inviteRelative(ctx, parsedInput));

export const inviteAbroadAction = familyAction
  .inputSchema(inviteAbroadInput)
  .action(({ ctx, parsedInput }) => inviteAbroad(ctx, parsedInput));

export const changeGrantsAction = familyAction
  .inputSchema(grantsInput)
  .action(({ ctx, parsedInput }) => changeGrants(ctx, parsedInput));

export const admitRelativeAction = familyAction
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => admitRelative(ctx, parsedInput));

export const revokeRelativeAction = familyAction
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => revokeRelative(ctx, parsedInput));

export const answerInvitationAction = familyAction
  .inputSchema(byCode.extend({ accepts: z.boolean() }))
  .action(({ ctx, parsedInput }) => answerInvitation(ctx, parsedInput));

export const payAsRelativeAction = familyAction
  .inputSchema(byCode)
  .action(async ({ ctx, parsedInput }) => ({ goTo: new URL((await linkForRelative(ctx, parsedInput)).url).pathname }));
