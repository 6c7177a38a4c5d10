"use server";

import { staffAction } from "@/app/_server/actions";
import { revealCare } from "@/lib/booking/care-instructions";
import { byCode } from "@/lib/platform/fields";

export const revealCareAction = staffAction("read_clinical")
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => revealCare(ctx, parsedInput));
