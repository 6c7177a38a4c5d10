import { hash } from "node:crypto";
import { and, eq, getTableName, gte, isNotNull, type SQL, type Table } from "drizzle-orm";
import { type AlertEvidence, supportAlertNotes, supportAlerts } from "@/db/schema";
import { userIdOf } from "@/lib/platform/actors";
import { audit } from "@/lib/platform/audit";
import { newCode } from "@/lib/platform/codes";
import type { Context } from "@/lib/platform/context";
import { stamps } from "@/lib/platform/lifecycle";
import type { Tx } from "@/lib/platform/transaction";
import { ALERTS, type AlertType } from "./alert-types";

export type Subject = readonly [table: Table, id: number];

type NewAlert = {
  type: AlertType;
  about: Subject;
  evidence: AlertEvidence;
  bookingId?: number;
  heldSessionId?: number;
};

/** Stands for the id of a subject that has no row, such as a template or a payment that only its gateway knows. */
export const serialOf = (name: string) => Number.parseInt(hash("sha256", name).slice(0, 12), 16);

function ofCause(type: AlertType, [table, id]: Subject) {
  const { entityType, entityId } = supportAlerts;
  return and(eq(supportAlerts.type, type), eq(entityType, getTableName(table)), eq(entityId, id));
}

/** Does nothing if the same cause already has an open alert. */
export async function raiseAlert(tx: Tx, { type, about, evidence, ...links }: NewAlert): Promise<void> {
  const [alert] = await tx.db
    .insert(supportAlerts)
    .values({
      code: newCode("alert"),
      type,
      severity: ALERTS[type].severity,
      status: "open",
      entityType: getTableName(about[0]),
      entityId: about[1],
      evidenceJson: evidence,
      ...links,
      ...stamps(tx),
    })
    .onConflictDoNothing()
    .returning({ id: supportAlerts.id });
  if (alert) await audit(tx, supportAlerts, alert.id, "raised", { type });
}

/** For a cause that a timer keeps meeting: once a person has dealt with it, it is not raised again. */
export async function raiseAlertOnce(tx: Tx, alert: NewAlert): Promise<void> {
  const dealtWith = and(ofCause(alert.type, alert.about), isNotNull(supportAlerts.resolvedByUserId));
  if ((await tx.db.$count(supportAlerts, dealtWith)) === 0) await raiseAlert(tx, alert);
}

export const hasOpenAlert = async (ctx: Context, type: AlertType, about: Subject) =>
  (await ctx.db.$count(supportAlerts, and(ofCause(type, about), eq(supportAlerts.status, "open")))) > 0;

export const hasHadAlert = async (ctx: Context, type: AlertType, about: Subject, since: Date) =>
  (await ctx.db.$count(supportAlerts, and(ofCause(type, about), gte(supportAlerts.createdAt, since)))) > 0;

/** How many open alerts matched and are now resolved. */
export async function closeAlerts(tx: Tx, which: SQL | undefined, body?: string): Promise<number> {
  const authorUserId = userIdOf(tx.actor);
  const closed = await tx.db
    .update(supportAlerts)
    .set({ status: "resolved", resolvedAt: tx.now, resolvedByUserId: authorUserId, updatedAt: tx.now })
    .where(and(which, eq(supportAlerts.status, "open")))
    .returning({ id: supportAlerts.id });
  for (const { id } of closed) {
    await tx.db
      .insert(supportAlertNotes)
      .values({ alertId: id, authorUserId, kind: "resolved", body, createdAt: tx.now });
    await audit(tx, supportAlerts, id, "resolved");
  }
  return closed.length;
}

/** For a cause that has gone away by itself. */
export function withdrawAlert(tx: Tx, type: AlertType, about: Subject): Promise<number> {
  return closeAlerts(tx, ofCause(type, about));
}
