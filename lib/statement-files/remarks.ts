import { readReference } from "./cells";
import { figuresIn } from "./entries";
import { wording } from "./layout";
import type { Figures, Line, Reading } from "./reading";

/** A row that is no transaction. `count` is how many rows it says that there are. */
export type Remark = Line & {
  why: "title" | "headings" | "total" | "note";
  words: string;
  figures: Figures;
  count?: bigint;
};

export const TOTAL = /^(جمع|مجموع|سرجمع|((sub|grand) ?)?totals?|sum)(?!\p{L})/iu;
const COUNT =
  /^(?:(?:جمع |مجموع )?تعداد(?: کل)?(?: (?:تراکنش|ردیف|رکورد|سطر)(?: ?ها)?)?|(?:total |row |record |transaction )?count|(?:total|number of) (?:transactions|rows|records))[ :=]+(\d{1,3}(?:[,٬]\d{3})?|\d{4,6})$/i;

const wordsOf = (cells: string[] = []) => cells.map(wording).filter(Boolean);

/** Tells titles, footers, totals and repeated headings from transactions. A row that could be either is a transaction. */
export function remarkReader(reading: Reading): (line: Line) => Remark | undefined {
  const { table, cellIn, readDate } = reading;
  const firstHeading = table.headerIndex + 1 - table.headerRows;
  const headingRows = table.rows.slice(firstHeading, table.headerIndex + 1).map((cells) => wordsOf(cells).join(" "));

  return ({ row, cells }) => {
    const [reference, date] = [cellIn(cells, "reference"), cellIn(cells, "date")];
    const isTitle = row <= firstHeading;
    const hasReference = readReference(reference).ok && /\d/.test(wording(reference));
    if (!isTitle && hasReference && /\p{Nd}/u.test(date)) return;

    const filled = wordsOf(cells);
    const words = filled.join(" ");
    const figures = figuresIn(reading, cells);
    const remark = { row, cells, words, figures };
    // The rows of a narrower table come before the headings that were found.
    if (isTitle) return { ...remark, why: "title", figures: hasReference && readDate(date).ok ? figures : {} };
    if (headingRows.includes(words)) return { ...remark, why: "headings" };
    const [, count] = COUNT.exec(words) ?? [];
    if (count) return { ...remark, why: "total", figures: {}, count: BigInt(count.replace(/\D/g, "")) };

    const hasAmount = figures.amount !== undefined || figures.debit !== undefined;
    const hasLabel = /\p{L}{2}/u.test(words);
    const isBareSum = hasAmount && !hasLabel && !reference && !date;
    const isTotal = hasReference ? TOTAL.test(wording(date)) : filled.some((cell) => TOTAL.test(cell));
    if (isTotal || isBareSum) return { ...remark, why: "total" };
    if (!hasLabel) return /[\p{L}\p{N}]/u.test(words) ? undefined : { ...remark, why: "note" };
    const isShort = filled.length <= 2 && !hasAmount && (!hasReference || date !== "");
    return isShort || (!hasReference && !readDate(date).ok) ? { ...remark, why: "note" } : undefined;
  };
}
