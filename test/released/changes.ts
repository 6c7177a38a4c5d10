import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { unseal } from "@/db/keyring";
import { placesIn, tablesOf } from "@/lib/operations/backup-format";
import { readJson } from "./fixtures";

/** Columns that a release stored in the clear. Their text has to come back the same once opened. */
const SEALED_SINCE = { booking_requests: ["customer_notes", "nurse_rejection_reason"] };

function opened(row, table, header = "") {
  const names = header.split("\t");
  const isSealedSince = (cell, place) => cell !== "\\N" && SEALED_SINCE[table]?.includes(names[place]);
  return row
    .split("\t")
    .map((cell, place) => (isSealedSince(cell, place) ? unseal(cell) : cell))
    .join("\t");
}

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
    const copied = await text(await sql`copy (select ${columns} from ${sql(table)}) to stdout`.readable());
    const wasInTheClear = !header?.includes("unsealed_");
    const current = linesOf(copied).map((row) => (wasInTheClear ? opened(row, table, header) : row));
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
