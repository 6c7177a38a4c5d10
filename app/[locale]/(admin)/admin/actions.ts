"use server";

import * as z from "zod";
import { staffAction } from "@/app/_server/actions";
import { findAnything } from "@/lib/reports/find";
import { pathOf } from "./_components/record-link";

export const findAction = staffAction("find_records")
  .inputSchema(z.object({ typed: z.string().max(100) }))
  .action(async ({ ctx, parsedInput }) => {
    const hits = await findAnything(ctx, parsedInput.typed);
    return hits[0] && hits.length === 1 ? { goTo: pathOf(hits[0]) } : { hits };
  });
