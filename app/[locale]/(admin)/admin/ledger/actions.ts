"use server";

import { z } from "zod";
import { staffAction } from "@/app/_server/actions";
import { auditBooks } from "@/lib/books/audit-books";
import { movementInput } from "@/lib/ledger/inputs";
import { recordMovement } from "@/lib/reconciliation/funds";

export const recordMovementAction = staffAction("reconcile")
  .inputSchema(movementInput)
  .action(({ ctx, parsedInput }) => recordMovement(ctx, parsedInput));

export const checkBooksAction = staffAction("read_ledger")
  .inputSchema(z.object({}))
  .action(({ ctx }) => auditBooks(ctx));
