import { isUtf8 } from "node:buffer";
import { CsvError, parse } from "csv-parse/sync";
import { AppError } from "@/lib/platform/errors";
import { findHeader } from "./layout";
import { MAX_LINES, refuseAsTooLong, type Sheet } from "./sheet";

const DELIMITERS = [",", ";", "\t", "|", "؛"];
const MAX_LINE_LENGTH = 10_000;
const SAMPLE_LINES = 40;

function encodingOf(bytes: Buffer): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // With no mark, UTF-16 gives itself away by the zero beside each digit and line break.
  const zeros = [0, 1].map(
    (side) => bytes.subarray(0, 2000).filter((byte, at) => byte === 0 && at % 2 === side).length,
  );
  const [even = 0, odd = 0] = zeros;
  if (even + odd > 4) return odd > even ? "utf-16le" : "utf-16be";
  // One damaged byte does not make UTF-8 a code page, in which nearly every Persian letter fails to decode.
  const asUtf8 = bytes.toString("utf8", 0, 100_000);
  const count = (letters: RegExp) => asUtf8.match(letters)?.length ?? 0;
  return isUtf8(bytes) || count(/\p{Script=Arabic}/gu) > count(/\ufffd/g) ? "utf-8" : "windows-1256";
}

/** Before any parsing, so that a file far over the limit costs next to nothing. */
function checkSize(text: string): void {
  let [lines, filled, start] = [0, 0, 0];
  while (start < text.length) {
    const end = text.indexOf("\n", start) + 1 || text.length + 1;
    if (end - start > MAX_LINE_LENGTH) throw new AppError("statement_unreadable");
    // Some exports put an empty line after each row.
    if (end - start > 1) filled++;
    if (filled > MAX_LINES || ++lines > 2 * MAX_LINES) refuseAsTooLong();
    start = end;
  }
}

function rowsOf(text: string, delimiter: string, to?: number): string[][] {
  return parse(text, { delimiter, to, record_delimiter: "\n", relax_column_count: true, relax_quotes: true });
}

/** The one that makes the widest heading row: amounts hold commas whatever separates the cells. */
function delimiterOf(text: string): string {
  const widthWith = (delimiter: string) => {
    try {
      return findHeader(rowsOf(text, delimiter, SAMPLE_LINES))?.width ?? 0;
    } catch {
      return text.slice(0, MAX_LINE_LENGTH).includes(delimiter) ? 1 : 0;
    }
  };
  const widths = DELIMITERS.map(widthWith);
  return DELIMITERS[widths.indexOf(Math.max(...widths))] ?? ",";
}

export function readCsv(bytes: Buffer): Sheet {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes).replace(/\r*\n|\r/g, "\n");
  if (text.slice(0, 4000).includes("\0")) throw new AppError("statement_unreadable");
  checkSize(text);
  try {
    const delimiter = delimiterOf(text);
    const rows = rowsOf(text, delimiter);
    // A stray quotation mark swallows the rows after it, as far as the next one.
    const holdsRows = (cell: string) =>
      cell.includes("\n") && cell.slice(cell.indexOf("\n")).split(delimiter).length > 3;
    const swallowing = rows.findIndex((cells) => cells.some(holdsRows));
    if (swallowing >= 0) throw new AppError("statement_open_quote", { row: swallowing + 1 });
    return { rows };
  } catch (error) {
    throw error instanceof CsvError ? new AppError("statement_open_quote", { row: Number(error.records) + 1 }) : error;
  }
}
