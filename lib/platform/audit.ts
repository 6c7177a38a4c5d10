import { getTableName, type Table } from "drizzle-orm";
import { auditLogs } from "@/db/schema";
import { userIdOf } from "./actors";
import type { Context } from "./context";

type Plain = string | number | boolean | null;

/** Statuses, amounts and codes only. For a sealed field, record its name and never its content. */
export type AuditFields = Record<string, Plain | Plain[] | { from: Plain; to: Plain }>;

/** Pass the transaction that makes the change, so that neither can exist without the other. */
export async function audit(ctx: Context, table: Table, id: number, action: string, fields: AuditFields = {}) {
  await ctx.db.insert(auditLogs).values({
    actorKind: ctx.actor.kind,
    actorUserId: userIdOf(ctx.actor),
    action,
    entityType: getTableName(table),
    entityId: id,
    changedFieldsJson: fields,
    ipAddress: ctx.ip,
    requestId: ctx.requestId,
    createdAt: ctx.now,
  });
}
