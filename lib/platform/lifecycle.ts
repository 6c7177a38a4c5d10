import { and, eq, getTableName } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import { type Lifecycle, movesFrom } from "@/db/lifecycles";
import { audit } from "./audit";
import { AppError } from "./errors";
import type { Tx } from "./transaction";

type LifecycleTable = PgTable & { _: { name: Lifecycle }; id: PgColumn; status: PgColumn; updatedAt: PgColumn };
type StatusIn<Table extends LifecycleTable> = Table["status"]["_"]["data"] & string;

/** Moves a row to its next status and audits the move. Refuses one that db/lifecycles.ts does not list. */
export async function move<Table extends LifecycleTable>(
  tx: Tx,
  table: Table,
  row: { id: number; status: StatusIn<Table> },
  to: StatusIn<Table>,
  changes: Partial<Table["$inferInsert"]> = {},
): Promise<Table["$inferSelect"]> {
  if (!movesFrom(getTableName(table) as Lifecycle, row.status).includes(to)) throw new AppError("state_changed");

  const [moved] = await tx.db
    .update(table as PgTable)
    .set({ ...changes, status: to, updatedAt: tx.now })
    .where(and(eq(table.id, row.id), eq(table.status, row.status)))
    .returning();
  if (!moved) throw new AppError("state_changed");

  await audit(tx, table, row.id, "status_changed", { status: { from: row.status, to }, set: Object.keys(changes) });
  return moved;
}

/** The two timestamps of a new row. */
export const stamps = (ctx: { now: Date }) => ({ createdAt: ctx.now, updatedAt: ctx.now });
