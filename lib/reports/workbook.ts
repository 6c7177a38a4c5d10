import writeExcelFile from "write-excel-file/node";

type WorkbookCell = string | number | bigint | null | undefined;

/**
 * One sheet, from right to left. XLSX rather than CSV because its cells have types: text is never taken for a formula,
 * and a long reference keeps its digits.
 */
export function workbook(headings: string[], rows: WorkbookCell[][]): Promise<Buffer> {
  const cellOf = (value: WorkbookCell) => {
    if (typeof value === "string") return { type: String, value, format: "@" };
    return value === null || value === undefined
      ? null
      : { type: Number, value: Number(value), format: typeof value === "bigint" ? "#,##0" : undefined };
  };
  const header = headings.map((value) => ({ type: String, value, fontWeight: "bold" as const }));
  return writeExcelFile([header, ...rows.map((row) => row.map(cellOf))], {
    rightToLeft: true,
    stickyRowsCount: 1,
    columns: headings.map(() => ({ width: 28 })),
  }).toBuffer();
}
