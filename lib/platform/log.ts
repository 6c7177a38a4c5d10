import { type DestinationStream, type Logger, pino } from "pino";

export type { Logger };

/**
 * What is safe to keep of an error. A failed query's message lists its parameters, and PostgreSQL's `detail` quotes
 * the row, so both are left out.
 */
function describeError(error: unknown): unknown {
  if (!(error instanceof Error)) return { type: typeof error };
  const { code, constraint_name, query } = error as Error & Record<string, unknown>;
  const quotesValues = typeof query === "string" && "params" in error;
  return {
    type: error.name,
    message: quotesValues ? `Query failed: ${query}` : error.message,
    code,
    constraint: constraint_name,
    stack: error.stack?.replace(error.message, "").split("\n").slice(1).join("\n"),
    cause: error.cause === undefined ? undefined : describeError(error.cause),
  };
}

/** One JSON object a line. Log ids and codes; pass errors as `{ error }`. */
export function createLogger(level: string, destination?: DestinationStream): Logger {
  return pino(
    { level, base: null, timestamp: pino.stdTimeFunctions.isoTime, serializers: { error: describeError } },
    destination,
  );
}
