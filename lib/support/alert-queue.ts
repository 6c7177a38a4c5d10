import { and, asc, desc, eq, inArray } from "drizzle-orm";
import { supportAlerts } from "@/db/schema";
import type { StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { may, requirePermission } from "@/lib/platform/permissions";
import { transact } from "@/lib/platform/transaction";
import { ALERTS, type AlertType, closesByHand } from "./alert-types";
import { closeAlerts } from "./alerts";

function inMyQueue(ctx: StaffContext) {
  requirePermission(ctx, "work_alerts", "work_money_alerts");
  const types = Object.entries(ALERTS).filter(([, { handledBy }]) => may(ctx.actor, handledBy));
  return inArray(
    supportAlerts.type,
    types.map(([type]) => type),
  );
}

export async function countOpenAlerts(ctx: StaffContext): Promise<number> {
  return ctx.db.$count(supportAlerts, and(inMyQueue(ctx), eq(supportAlerts.status, "open")));
}

/** Open alerts oldest first; resolved ones newest first. */
export async function listAlerts(ctx: StaffContext, filter: { status: "open" | "resolved"; page: number }) {
  const alerts = ctx.db
    .select()
    .from(supportAlerts)
    .where(and(inMyQueue(ctx), eq(supportAlerts.status, filter.status)))
    .orderBy((filter.status === "open" ? asc : desc)(supportAlerts.id));
  return mapPage(await pageOf(alerts, filter.page), (alert) => ({
    code: alert.code,
    type: alert.type as AlertType,
    severity: alert.severity,
    evidence: alert.evidenceJson,
    holdsPay: alert.heldSessionId !== null,
    resolutionNotes: alert.resolutionNotes,
    resolvedAt: alert.resolvedAt,
    createdAt: alert.createdAt,
  }));
}

export async function resolveAlert(ctx: StaffContext, input: { code: string; notes: string }): Promise<void> {
  const which = and(inMyQueue(ctx), eq(supportAlerts.code, input.code));
  await transact(ctx, async (tx) => {
    const { type } = found(await tx.db.select({ type: supportAlerts.type }).from(supportAlerts).where(which));
    if (!closesByHand(type as AlertType)) throw new AppError("money_still_owed");
    if ((await closeAlerts(tx, which, input.notes)) === 0) throw new AppError("state_changed");
  });
}
