import { getTableName, type Table } from "drizzle-orm";
import { auditLogs } from "@/db/schema";
import { standInOf, userIdOf } from "./actors";
import type { Context } from "./context";

type Plain = string | number | boolean | null;

/** Statuses, amounts and codes only. For a sealed field, record its name and never its content. */
export type AuditFields = Record<string, Plain | Plain[] | { from: Plain; to: Plain }>;

/** Pass the transaction that makes the change, so that neither can exist without the other. */
export function audit(ctx: Context, table: Table, id: number, action: string, fields: AuditFields = {}) {
  return auditEach(ctx, table, action, [[id, fields]]);
}

export async function auditEach(ctx: Context, table: Table, action: string, rows: [id: number, fields: AuditFields][]) {
  const { actor } = ctx;
  const onBehalf = "standIn" in actor && actor.standIn && { onBehalfOfUserId: actor.userId };
  const deed = {
    actorKind: (standInOf(actor) ?? actor).kind,
    actorUserId: userIdOf(actor),
    action,
    entityType: getTableName(table),
    ipAddress: ctx.ip,
    requestId: ctx.requestId,
    createdAt: ctx.now,
  };
  await ctx.db
    .insert(auditLogs)
    .values(rows.map(([entityId, fields]) => ({ ...deed, entityId, changedFieldsJson: { ...fields, ...onBehalf } })));
}
