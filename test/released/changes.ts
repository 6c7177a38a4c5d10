import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { placesIn, tablesOf } from "@/lib/operations/backup-format";
import { readJson } from "./fixtures";

const linesOf = (copied) => copied.split("\n").filter(Boolean);

/**
 * How a database differs from the backup that it was restored from, cell by cell in the columns that the backup had.
 * A row that changed is both lost and added. Rows are COPY text without their ids and times, which say nothing.
 */
export async function changesSince(folder, sql) {
  const { manifest, table: fileOf } = placesIn(folder);
  const savedTables = Object.keys(readJson(manifest).rows);
  const changes = {};
  for (const table of new Set([...savedTables, ...(await tablesOf(sql))])) {
    const [header, ...saved] = savedTables.includes(table)
      ? linesOf(String(gunzipSync(readFileSync(fileOf(table)))))
      : [];
    const columns = header ? sql(header.split("\t")) : sql`*`;
    const current = linesOf(await text(await sql`copy (select ${columns} from ${sql(table)}) to stdout`.readable()));
    const [lost, added] = [without(saved, current), without(current, saved)];
    if (lost.length + added.length > 0)
      changes[table] = { ...(lost.length && { lost }), ...(added.length && { added }) };
  }
  return changes;
}

function without(rows, others) {
  const known = new Set(others);
  const isTelling = (cell) => !/^(\\N|\d{4}-\d\d-\d\d .*)$/.test(cell);
  return rows
    .filter((row) => !known.has(row))
    .map((row) =>
      row
        .replace(/^\d+\t/, "")
        .split("\t")
        .filter(isTelling)
        .join(" "),
    )
    .sort();
}
