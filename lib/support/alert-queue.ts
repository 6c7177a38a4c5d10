import { and, asc, desc, eq, inArray, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import {
  bookingSessions,
  bookings,
  fullName,
  nurseProfiles,
  supportAlertNotes,
  supportAlerts,
  users,
} from "@/db/schema";
import { STAFFED_BOOKING } from "@/db/staffing";
import { audit } from "@/lib/platform/audit";
import { type Backlog, backlogAmong } from "@/lib/platform/backlog";
import type { StaffContext } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { may, requirePermission } from "@/lib/platform/permissions";
import { type Tx, transact } from "@/lib/platform/transaction";
import { ALERTS, type AlertType, closerOf } from "./alert-types";
import { closeAlerts } from "./alerts";
import { assigneeIdOf, colleaguesWith } from "./colleagues";

export const ALERT_VIEWS = ["open", "urgent", "mine", "resolved"] as const;

const isOpen = eq(supportAlerts.status, "open");

function inMyQueue(ctx: StaffContext) {
  requirePermission(ctx, "work_alerts", "work_money_alerts");
  const types = Object.entries(ALERTS).flatMap(([type, { handledBy }]) => (may(ctx.actor, handledBy) ? [type] : []));
  return inArray(supportAlerts.type, types);
}

export async function alertBacklog(ctx: StaffContext, upTo?: number): Promise<Backlog> {
  const waiting = ctx.db
    .select({ since: supportAlerts.createdAt })
    .from(supportAlerts)
    .where(and(inMyQueue(ctx), isOpen));
  return backlogAmong(ctx, waiting, upTo);
}

const bySeverity = sql`array_position(array['high', 'medium', 'low'], ${supportAlerts.severity})`;

/** Open alerts by severity and then age; resolved ones newest first. */
export async function listAlerts(
  ctx: StaffContext,
  { view, page }: { view: (typeof ALERT_VIEWS)[number]; page: number },
) {
  const views = {
    open: isOpen,
    urgent: and(isOpen, eq(supportAlerts.severity, "high")),
    mine: and(isOpen, eq(supportAlerts.assignedToAdminId, ctx.actor.userId)),
    resolved: eq(supportAlerts.status, "resolved"),
  };
  const alerts = ctx.db
    .select({ alert: supportAlerts, ownerName: fullName })
    .from(supportAlerts)
    .leftJoin(users, eq(users.id, supportAlerts.assignedToAdminId))
    .where(and(inMyQueue(ctx), views[view]))
    .orderBy(
      ...(view === "resolved" ? [desc(supportAlerts.resolvedAt)] : [bySeverity, asc(supportAlerts.createdAt)]),
      asc(supportAlerts.id),
    );
  return mapPage(await pageOf(alerts, page), ({ alert, ownerName }) => ({ ...summarize(alert), ownerName }));
}

function summarize(alert: typeof supportAlerts.$inferSelect) {
  const { code, severity, evidenceJson: evidence, resolvedAt, createdAt } = alert;
  return {
    code,
    type: alert.type as AlertType,
    severity,
    evidence,
    holdsPay: alert.heldSessionId !== null,
    resolvedAt,
    createdAt,
  };
}

export type AlertDetail = Awaited<ReturnType<typeof alertDetail>>;

export async function alertDetail(ctx: StaffContext, code: string) {
  const { alert, ...related } = found(
    await ctx.db
      .select({ alert: supportAlerts, booking: bookings.code, nurse: nurseProfiles.code })
      .from(supportAlerts)
      .leftJoin(bookings, eq(bookings.id, supportAlerts.bookingId))
      .leftJoin(bookingSessions, eq(bookingSessions.code, sql`${supportAlerts.evidenceJson} ->> 'visit'`))
      .leftJoin(nurseProfiles, eq(nurseProfiles.id, STAFFED_BOOKING.nurseId))
      .where(and(inMyQueue(ctx), eq(supportAlerts.code, code))),
  );
  const { id, kind, body, createdAt } = supportAlertNotes;
  const assignee = alias(users, "assignee");
  const [trail, colleagues] = await Promise.all([
    ctx.db
      .select({
        id,
        kind,
        body,
        createdAt,
        author: fullName,
        authorRole: users.role,
        assignee: sql<string>`concat_ws(' ', ${assignee.firstName}, ${assignee.lastName})`,
      })
      .from(supportAlertNotes)
      .leftJoin(users, eq(users.id, supportAlertNotes.authorUserId))
      .leftJoin(assignee, eq(assignee.id, supportAlertNotes.assigneeUserId))
      .where(eq(supportAlertNotes.alertId, alert.id))
      .orderBy(asc(id)),
    colleaguesWith(ctx, ALERTS[alert.type as AlertType].handledBy),
  ]);
  return {
    ...summarize(alert),
    /** The public codes of everything that it is about. */
    subjects: [
      ...new Set([alert.evidenceJson.code, related.booking, related.nurse].flatMap((subject) => subject || [])),
    ],
    owner: colleagues.find((colleague) => colleague.id === alert.assignedToAdminId)?.code ?? null,
    colleagues,
    trail,
  };
}

async function lockOpenAlert(tx: Tx<StaffContext["actor"]>, code: string) {
  const alert = found(
    await tx.db
      .select()
      .from(supportAlerts)
      .where(and(inMyQueue(tx), eq(supportAlerts.code, code)))
      .for("no key update"),
  );
  if (alert.status !== "open") throw new AppError("state_changed");
  return { id: alert.id, type: alert.type as AlertType };
}

/** Returns its new owner. */
export async function setAlertOwner(tx: Tx<StaffContext["actor"]>, input: { code: string; assignee: string | null }) {
  const { id, type } = await lockOpenAlert(tx, input.code);
  const assigneeUserId = await assigneeIdOf(tx, input.assignee, ALERTS[type].handledBy);
  await tx.db
    .update(supportAlerts)
    .set({ assignedToAdminId: assigneeUserId, updatedAt: tx.now })
    .where(eq(supportAlerts.id, id));
  await tx.db
    .insert(supportAlertNotes)
    .values({ alertId: id, authorUserId: tx.actor.userId, kind: "assigned", assigneeUserId, createdAt: tx.now });
  await audit(tx, supportAlerts, id, "assigned");
  return assigneeUserId;
}

export async function noteAlert(ctx: StaffContext, input: { code: string; notes: string }): Promise<void> {
  await transact(ctx, async (tx) => {
    const { id } = await lockOpenAlert(tx, input.code);
    await tx.db
      .insert(supportAlertNotes)
      .values({ alertId: id, authorUserId: tx.actor.userId, kind: "note", body: input.notes, createdAt: tx.now });
  });
}

export async function resolveAlert(ctx: StaffContext, input: { code: string; notes: string }): Promise<void> {
  await transact(ctx, async (tx) => {
    const { id, type } = await lockOpenAlert(tx, input.code);
    const closer = closerOf(type);
    if (closer) throw new AppError(`closed_by_${closer}`);
    await closeAlerts(tx, eq(supportAlerts.id, id), input.notes);
  });
}
