import type { Sql } from "postgres";
import { interceptQueries } from "./intercept";

// Drizzle prepares only the queries that it is given a name for, and each of the others has to be parsed and
// planned. But a prepared one holds memory on every connection that ran it, up to 140 KB for a search, and the driver lets
// go of none until it has a thousand. So only a few, which have shown that they come again, are prepared.

export const MOST_PREPARED = 150;
const USES_TO_QUALIFY = 3;
const MOST_COUNTED = 2000;
/** Longer queries are inserts of many rows, whose text seldom comes twice. */
const LONGEST_PREPARED = 12_000;
/** The driver replaces a connection within the hour, so none holds the statements of more than two rounds. */
const ROUND_MS = 3_600_000;

/** Says of each query, as it is run, whether to prepare it. The places are given out afresh in every round. */
export function createAdmission(elapsedMs = () => performance.now()) {
  const admitted = new Set<string>();
  const uses = new Map<string, number>();
  let roundEndsAt = 0;

  return (query: string): boolean => {
    if (elapsedMs() >= roundEndsAt) {
      roundEndsAt = elapsedMs() + ROUND_MS;
      admitted.clear();
      uses.clear();
    }
    if (admitted.has(query)) return true;
    if (admitted.size >= MOST_PREPARED || query.length >= LONGEST_PREPARED) return false;

    if (uses.size >= MOST_COUNTED) uses.clear();
    const count = (uses.get(query) ?? 0) + 1;
    uses.set(query, count);
    if (count >= USES_TO_QUALIFY) admitted.add(query);
    return admitted.has(query);
  };
}

export function prepareFrequentQueries(pool: Sql): void {
  const admits = createAdmission();
  // A query with no values goes as plain text whatever we ask, so it needs no place.
  interceptQueries(pool, { prepares: (query, values, isAskedTo) => values.length > 0 && (isAskedTo || admits(query)) });
}
