import { MAX_UPLOAD_BYTES } from "@/lib/files/upload-rules";
import { AppError } from "@/lib/platform/errors";
import { findHeader, suggestColumns, wording } from "./layout";
import { readCsv } from "./read-csv";
import { readXlsx } from "./read-xlsx";
import type { Sheet } from "./sheet";

/** `headerIndex` is the heading row's place in `rows`. */
export type StatementTable = Sheet & { headerIndex: number; headings: string[] };

const ZIP = "504b0304";
/** Excel 97 to 2003, and any workbook with a password. */
const COMPOUND_FILE = "d0cf11e0";

function tableIn(sheet: Sheet): StatementTable[] {
  const header = findHeader(sheet.rows);
  return header
    ? [{ ...sheet, headerIndex: header.index, headings: Array.from(sheet.rows[header.index] ?? [], wording) }]
    : [];
}

/** Finds the table in a CSV or XLSX file, judged by its content and never by its name. */
export function readStatement(bytes: Buffer): StatementTable {
  if (bytes.length > MAX_UPLOAD_BYTES) throw new AppError("statement_too_large");
  const signature = bytes.toString("hex", 0, 4);
  if (signature === COMPOUND_FILE || /^\s*[<%{]/.test(bytes.toString("utf8", 0, 64)))
    throw new AppError("statement_unreadable");

  const tables = (signature === ZIP ? readXlsx(bytes) : [readCsv(bytes)]).flatMap(tableIn);
  // A workbook's summary sheet has no column of references.
  const [table, another] =
    tables.length > 1 ? tables.filter(({ headings }) => suggestColumns(headings).reference) : tables;
  if (tables.length === 0) throw new AppError("statement_no_table");
  if (!table || another) throw new AppError("statement_many_sheets");
  return table;
}
