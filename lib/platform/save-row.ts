import { like, type SQL } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import { only } from "@/db/client";
import { type AuditFields, audit } from "./audit";
import { found } from "./errors";
import type { Tx } from "./transaction";

type Editable = PgTable & { id: PgColumn };
type Row<Table extends Editable> = Table["$inferSelect"] & { id: number };

// For reference data that staff edit. It holds nothing private, so the audit can keep the values themselves.

export async function insertRow<Table extends Editable>(
  tx: Tx,
  table: Table,
  values: Table["$inferInsert"],
): Promise<Row<Table>> {
  const row = only(
    await tx.db
      .insert(table as PgTable)
      .values(values)
      .returning(),
  ) as Row<Table>;
  await audit(tx, table, row.id, "created", values as AuditFields);
  return row;
}

/** Audits each value that changed, before and after. */
export async function updateRow<Table extends Editable>(
  tx: Tx,
  table: Table,
  which: SQL | undefined,
  changes: Partial<Table["$inferInsert"]>,
): Promise<Row<Table>> {
  const before: Record<string, unknown> = found(
    await tx.db
      .select()
      .from(table as PgTable)
      .where(which)
      .for("no key update"),
  );
  const row = only(
    await tx.db
      .update(table as PgTable)
      .set(changes)
      .where(which)
      .returning(),
  ) as Row<Table>;
  const changed = Object.entries(changes).filter(
    ([name, to]) => to !== undefined && String(to) !== String(before[name]),
  );
  await audit(
    tx,
    table,
    row.id,
    "changed",
    Object.fromEntries(changed.map(([name, to]) => [name, { from: before[name], to }])) as AuditFields,
  );
  return row;
}

/** A name for URLs, made from the English one so that staff never type it. It stays the same through renames. */
export async function freeSlug(tx: Tx, column: PgColumn, nameEn: string, separator = "-"): Promise<string> {
  const base = (
    nameEn
      .toLowerCase()
      .normalize("NFKD")
      .match(/[a-z0-9]+/g) ?? ["item"]
  )
    .join(separator)
    .slice(0, 50);
  const taken = new Set(
    (
      await tx.db
        .select({ slug: column })
        .from(column.table)
        .where(like(column, `${base}%`))
    ).map(({ slug }) => slug),
  );
  let slug = base;
  for (let copy = 2; taken.has(slug); copy++) slug = `${base}${separator}${copy}`;
  return slug;
}
