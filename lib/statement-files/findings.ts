import type { Meaning, Question, Ruling } from "@/lib/vocabulary/statements";
import type { CellCause } from "./cells";
import { bare } from "./known-words";

export type Cause =
  | CellCause
  | "column_missing"
  | "column_twice"
  | "extra_cells"
  | "both_sides"
  | "mixed_signs"
  | "fee_disagrees"
  | "nothing_net"
  | "impossible_fee"
  | "ambiguous_fee"
  | "not_settled"
  | "unknown_kind"
  | "sheet_may_matter"
  | "not_payments"
  | "column_may_matter"
  | "row_may_matter"
  | "above_headings"
  | "total_differs"
  | "count_differs"
  | "unit_off"
  | "no_rows";

/** `row` is the number that a spreadsheet shows. */
export type Problem = { row: number; cause: Cause; sheet?: string; column?: string; cell?: string };

export type WhyLeftOut = "unused" | "title" | "headings" | "total" | "note" | "unsettled" | "unrelated" | "in_doubt";
/** Rows that are left out for the same words are one entry. */
export type LeftOut = { what: "sheet" | "column" | "row"; name: string; why: WhyLeftOut; rows: number[] };

export const keyOf = ({ about, within, text }: Question) => `${about}\n${bare(within)}\n${bare(text)}`;

/** So that a ruling on this month's footer holds for next month's. */
export const withoutFigures = (words: string) => words.replace(/\d([\d,٬./:]*\d)?/g, "#");

/** All that reading a statement turns up besides its rows. */
export class Findings {
  readonly problems: Problem[] = [];
  readonly #questions = new Map<string, Question>();
  readonly #leftOut = new Map<string, LeftOut>();
  readonly #meanings: Map<string, Meaning>;

  constructor(rulings: Ruling[] = []) {
    this.#meanings = new Map(rulings.map((ruling) => [keyOf(ruling), ruling.meaning]));
  }

  meaningOf(question: Question): Meaning | undefined {
    return this.#meanings.get(keyOf(question));
  }

  /** A problem that a ruling would end. */
  ask(question: Question, problem: Problem): void {
    this.#questions.set(keyOf(question), question);
    this.problems.push(problem);
  }

  /** Why a sheet, column or row that seems to bear on money is left out. It stops the file until finance rules on it. */
  doubt(question: Question, problem: Problem): WhyLeftOut {
    if (this.meaningOf(question)) return "unrelated";
    this.ask(question, problem);
    return "in_doubt";
  }

  leaveOut(what: LeftOut["what"], name: string, why: WhyLeftOut, row?: number): void {
    const key = `${what} ${why} ${name}`;
    const entry = this.#leftOut.get(key) ?? { what, name, why, rows: [] };
    if (row) entry.rows.push(row);
    this.#leftOut.set(key, entry);
  }

  report() {
    return {
      problems: this.problems.toSorted((a, b) => a.row - b.row),
      questions: [...this.#questions.values()],
      leftOut: [...this.#leftOut.values()].sort((a, b) => (a.rows[0] ?? 0) - (b.rows[0] ?? 0)),
    };
  }
}

/** Ascending row numbers as "4–6" and "9". */
export function rangesOf(rows: number[]): string[] {
  const firsts = rows.filter((row, at) => rows[at - 1] !== row - 1);
  const lasts = rows.filter((row, at) => rows[at + 1] !== row + 1);
  return firsts.map((first, at) => (first === lasts[at] ? `${first}` : `${first}–${lasts[at]}`));
}
