import { and, asc, eq, isNull, type SQL } from "drizzle-orm";
import { fullName, nurseProfiles, strayTransfers, users } from "@/db/schema";
import { post } from "@/lib/ledger/post";
import { strayTransfer } from "@/lib/ledger/postings";
import { audit } from "@/lib/platform/audit";
import type { Context, StaffContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import type { Tx } from "@/lib/platform/transaction";
import { TRANSFER_PROVIDER } from "@/lib/providers/jibit-transfers";
import { raiseAlert, withdrawAlert } from "@/lib/support/alerts";

export type Stray = typeof strayTransfers.$inferSelect;

export const isOpenStray = isNull(strayTransfers.resolvedAt);

/** Does nothing for one that is already known. */
export async function reportStray(
  tx: Tx,
  found: Pick<Stray, "code" | "nurseId" | "amountIrr" | "sentAt">,
): Promise<void> {
  const [stray] = await tx.db
    .insert(strayTransfers)
    .values({ ...found, createdAt: tx.now })
    .onConflictDoNothing()
    .returning();
  if (!stray) return;
  const evidence = { code: "", reference: stray.code, amountIrr: String(stray.amountIrr) };
  await audit(tx, strayTransfers, stray.id, "created", { amountIrr: evidence.amountIrr });
  await raiseAlert(tx, { type: "stray_transfer", about: [strayTransfers, stray.id], evidence });
}

export async function resolveStray(tx: Tx, { id }: Stray, differenceIrr: bigint): Promise<void> {
  await tx.db.update(strayTransfers).set({ differenceIrr, resolvedAt: tx.now }).where(eq(strayTransfers.id, id));
  await post(tx, strayTransfer(id, TRANSFER_PROVIDER, differenceIrr));
  await audit(tx, strayTransfers, id, "resolved", { differenceIrr: String(differenceIrr) });
  await withdrawAlert(tx, "stray_transfer", [strayTransfers, id]);
}

/** It may have paid anyone, such as a nurse who changed her account after the backup. */
export async function refuseWhileStrayIsNameless(ctx: Context): Promise<void> {
  if (await ctx.db.$count(strayTransfers, and(isOpenStray, isNull(strayTransfers.nurseId))))
    throw new AppError("stray_is_nameless");
}

export function selectOpenStrays(ctx: Context, which?: SQL) {
  const { code, amountIrr, sentAt } = strayTransfers;
  return ctx.db
    .select({ code, amountIrr, sentAt, nurse: nurseProfiles.code, nurseName: fullName })
    .from(strayTransfers)
    .leftJoin(nurseProfiles, eq(nurseProfiles.id, strayTransfers.nurseId))
    .leftJoin(users, eq(users.id, nurseProfiles.userId))
    .where(and(isOpenStray, which))
    .orderBy(asc(strayTransfers.id));
}

const SHOWN = 50;

/** The oldest, since each that is settled makes room for the next. */
export function listOpenStrays(ctx: StaffContext) {
  requirePermission(ctx, "manage_payouts");
  return selectOpenStrays(ctx).limit(SHOWN);
}
