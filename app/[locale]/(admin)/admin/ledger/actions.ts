"use server";

import { z } from "zod";
import { staffAction } from "@/app/_server/actions";
import { movementInput } from "@/lib/ledger/inputs";
import { auditBooks } from "@/lib/reconciliation/audit-books";
import { recordMovement } from "@/lib/reconciliation/funds";

export const recordMovementAction = staffAction("reconcile")
  .inputSchema(movementInput)
  .action(({ ctx, parsedInput }) => recordMovement(ctx, parsedInput));

export const checkBooksAction = staffAction("read_ledger")
  .inputSchema(z.object({}))
  .action(({ ctx }) => auditBooks(ctx));
