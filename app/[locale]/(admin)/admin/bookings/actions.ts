"use server";

import * as z from "zod";
import { staffAction } from "@/app/_server/actions";
import { confirmDeath, decidePause } from "@/lib/changes/decide-pause";
import { pauseDecisionInput } from "@/lib/changes/inputs";
import { imposePenalty } from "@/lib/payouts/clawbacks";
import { penaltyInput } from "@/lib/payouts/inputs";
import { byCode, publicCode } from "@/lib/platform/fields";
import { revealCare } from "@/lib/reports/reveal-care";
import { PARTIES, revealPhone } from "@/lib/reports/reveal-phone";

export const revealCareAction = staffAction("read_clinical")
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => revealCare(ctx, parsedInput));

export const penaltyAction = staffAction("manage_payouts")
  .inputSchema(penaltyInput)
  .action(({ ctx, parsedInput }) => imposePenalty(ctx, parsedInput));

export const revealPhoneAction = staffAction("read_clinical")
  .inputSchema(byCode.extend({ party: z.enum(PARTIES), visit: publicCode.nullish() }))
  .action(({ ctx, parsedInput }) => revealPhone(ctx, parsedInput));

export const decidePauseAction = staffAction("propose_refunds")
  .inputSchema(pauseDecisionInput)
  .action(({ ctx, parsedInput }) => decidePause(ctx, parsedInput));

export const confirmDeathAction = staffAction("cancel_visits")
  .inputSchema(pauseDecisionInput)
  .action(({ ctx, parsedInput }) => confirmDeath(ctx, parsedInput));
