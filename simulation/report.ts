import type { Outcome, Problems } from "./simulate";
import { totalOf } from "./tally";

const SHOWN = 12;

export const HEADINGS: Record<keyof Problems, string> = {
  errors: "Unexpected errors",
  books: "The books do not check",
  sandbox: "The books differ from the sandbox",
  stuck: "Left unfinished",
  fairness: "The wrong person has the money",
  care: "An alarm or a dose was lost",
  restore: "Done twice after a restore",
  coverage: "Never reached",
};

export const figure = (value: number | bigint, width = 0) => value.toLocaleString("en-US").padStart(width);

const section = (heading: string, lines: string[]) => [heading, ...lines.map((line) => `  ${line}`), ""];

export function describeOutcome({ counts, totals, problems }: Outcome): string {
  const tallies = Object.keys(counts)
    .sort()
    .flatMap((heading) =>
      section(
        `${heading} (${figure(totalOf(counts, heading))})`,
        Object.entries(counts[heading] ?? {})
          .sort(([a], [b]) => a.localeCompare(b))
          .map(([name, times]) => `${figure(times, 7)}  ${name}`),
      ),
    );
  const money = section(
    `${"Rials".padEnd(28)}${"sandbox and bank".padStart(18)}${"ledger".padStart(18)}`,
    totals.map((total) => total.figure.padEnd(26) + figure(total.outsideIrr, 18) + figure(total.ledgerIrr, 18)),
  );
  const findings = Object.entries(problems).flatMap(([kind, lines]) =>
    section(`${HEADINGS[kind as keyof Problems]} (${lines.length})`, lines.slice(0, SHOWN)),
  );
  return [...tallies, ...(totals.length > 0 ? money : []), ...findings].join("\n");
}
