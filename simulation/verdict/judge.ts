import { checkBooks } from "@/lib/books/check-books";
import type { World } from "../world";
import { compare } from "./compare";
import { ledgerFigures } from "./ledger-figures";
import { leftovers } from "./leftovers";
import { lostDoses } from "./lost-doses";
import { misreportedTax } from "./misreported-tax";
import { outsideFigures } from "./outside-figures";
import { unfairOutcomes } from "./unfair-outcomes";
import { unfairPeriods } from "./unfair-periods";
import { unheardAlarms } from "./unheard-alarms";

/** What is wrong with a world that has wound down, by the check that found it. */
export async function judge(world: World) {
  const { differences, totals } = compare(outsideFigures(world), await ledgerFigures(world));
  const checks = await checkBooks(world.runtime.pool);
  // The nightly check's findings count too: one that has since healed was still wrong at the time.
  const nightly = await world.sql<{ problem: string }[]>`
    select distinct format('at night, %s: %s', result ->> 'check', result -> 'problems' ->> 0) as problem
    from book_checks, jsonb_array_elements(results_json) result where (result ->> 'count')::int > 0`;
  const books = [
    ...checks.flatMap(({ check, problems }) => problems.map((problem) => `${check}: ${problem}`)),
    ...nightly.map(({ problem }) => problem),
  ];
  const fairness = [...(await unfairOutcomes(world)), ...(await unfairPeriods(world))];
  const care = [...world.unheard, ...(await unheardAlarms(world)), ...(await lostDoses(world))];
  const sandbox = [...differences, ...(await misreportedTax(world))];
  return { totals, problems: { books, sandbox, stuck: await leftovers(world), fairness, care } };
}
