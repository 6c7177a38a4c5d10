"use server";

import { staffAction } from "@/app/_server/actions";
import { byCode } from "@/lib/platform/fields";
import { revealCare } from "@/lib/reports/reveal-care";

export const revealCareAction = staffAction("read_clinical")
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => revealCare(ctx, parsedInput));
