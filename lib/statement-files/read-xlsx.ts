import { unzipSync } from "fflate";
import { SaxesParser } from "saxes";
import { AppError, isAppError } from "@/lib/platform/errors";
import { MAX_LINES, refuseAsTooLong, type Sheet } from "./sheet";

// Spreadsheet libraries unpack all of a workbook and size their arrays by its cell addresses, so a few kilobytes can
// exhaust the server. This reads values only, within limits.

const MAX_UNPACKED_BYTES = 200 * 1024 * 1024;
const MAX_COLUMNS = 100;
const CHUNK_BYTES = 1024 * 1024;
const WORKSHEET = /^xl\/worksheets\/[^/]+\.xml$/;
const [WORKBOOK, STRINGS] = ["xl/workbook.xml", "xl/sharedStrings.xml"];

type Visitor = {
  open?: (name: string, attributes: Record<string, string>) => void;
  close?: (name: string, text: string) => void;
};

/** `text` is what stood directly inside the element that closes. */
function walk(xml: Uint8Array, { open, close }: Visitor): void {
  const [parser, decoder] = [
    new SaxesParser<{ xmlns: false; position: false }>({ xmlns: false, position: false }),
    new TextDecoder(),
  ];
  const unprefixed = (name: string) => name.slice(name.indexOf(":") + 1);
  let text = "";
  parser.on("text", (part) => (text += part));
  parser.on("cdata", (part) => (text += part));
  parser.on("opentag", ({ name, attributes }) => {
    text = "";
    open?.(unprefixed(name), attributes);
  });
  parser.on("closetag", ({ name }) => close?.(unprefixed(name), text));
  for (let at = 0; at < xml.length; at += CHUNK_BYTES)
    parser.write(decoder.decode(xml.subarray(at, at + CHUNK_BYTES), { stream: true }));
  parser.close();
}

function sharedStrings(xml?: Uint8Array): string[] {
  const strings: string[] = [];
  if (xml) {
    walk(xml, {
      open: (name) => name === "si" && strings.push(""),
      close(name, text) {
        if (name === "t") strings[strings.length - 1] += text;
      },
    });
  }
  return strings;
}

/** Excel keeps 15 digits. A longer number stays in exponent form, which marks it as damaged. */
function numberText(stored: string): string {
  const value = Number(Number(stored).toPrecision(15));
  return Math.abs(value) < 1e15 ? String(value) : value.toExponential();
}

const columnOf = (address: string) =>
  [...address.replace(/\d+$/, "")].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;

function checkLength(xml: Uint8Array): void {
  const bytes = Buffer.from(xml.buffer, xml.byteOffset, xml.length);
  for (let rows = 0, at = bytes.indexOf("</row>"); at >= 0; at = bytes.indexOf("</row>", at + 1))
    if (++rows > MAX_LINES) refuseAsTooLong();
}

function rowsOf(xml: Uint8Array, strings: string[]): Sheet["rows"] {
  const rows: Sheet["rows"] = [];
  let [row, column, type] = [-1, -1, "n"];
  walk(xml, {
    open(name, { r: address, t = "n" }) {
      if (name === "row") [row, column] = [address ? Number(address) - 1 : row + 1, -1];
      if (name === "c") [column, type] = [address ? columnOf(address) : column + 1, t];
    },
    close(name, text) {
      if ((name !== "v" && name !== "t") || text === "") return;
      if (row >= 2 * MAX_LINES) refuseAsTooLong();
      if (!(row >= 0 && column >= 0 && column < MAX_COLUMNS)) throw new AppError("statement_unreadable");
      const value = type === "s" ? strings[Number(text)] : type === "n" ? numberText(text) : text;
      const cells = rows[row] ?? [];
      cells[column] = (cells[column] ?? "") + (value ?? "");
      rows[row] = cells;
    },
  });
  return rows;
}

export function readXlsx(bytes: Buffer): Sheet[] {
  let unpacked = 0;
  try {
    const parts = unzipSync(bytes, {
      filter({ name, originalSize }) {
        const isWanted = name === WORKBOOK || name === STRINGS || WORKSHEET.test(name);
        if (isWanted) unpacked += originalSize;
        return unpacked > MAX_UNPACKED_BYTES ? refuseAsTooLong() : isWanted;
      },
    });
    const workbook = parts[WORKBOOK];
    if (!workbook) throw new AppError("statement_unreadable");
    const dayZero = /date1904="(1|true)"/.test(new TextDecoder().decode(workbook)) ? "1904-01-01" : "1899-12-30";
    const worksheets = Object.entries(parts).flatMap(([name, xml]) => (WORKSHEET.test(name) ? [xml] : []));
    worksheets.forEach(checkLength);
    const strings = sharedStrings(parts[STRINGS]);
    return worksheets.map((xml) => ({ dayZero, rows: rowsOf(xml, strings) }));
  } catch (error) {
    throw isAppError(error) ? error : new AppError("statement_unreadable");
  }
}
