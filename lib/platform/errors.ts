import type { fa as messages } from "@/lib/i18n/messages/errors";

/** Every code has words in both languages, because the list of messages is the list of codes. */
export type ErrorCode = keyof typeof messages;
export type ErrorDetails = Record<string, string | number>;

/** A refusal that the user can understand and act on. Any other error is a bug or an outage, and is masked. */
export class AppError extends Error {
  override readonly name = "AppError";

  constructor(
    readonly code: ErrorCode,
    readonly details: ErrorDetails = {},
  ) {
    super(code);
  }
}

/** By name, not `instanceof`: Next bundles this file once for each kind of route. */
export function isAppError(error: unknown, code?: ErrorCode): error is AppError {
  return error instanceof Error && error.name === "AppError" && (!code || error.message === code);
}

/** The first row, or `not_found`. Queries filter by owner, so someone else's record looks like no record. */
export function found<Row>(rows: Row[]): Row {
  if (rows[0] === undefined) throw new AppError("not_found");
  return rows[0];
}

/** Drizzle wraps the database's complaint in one of its own, which only quotes the query. */
export const reasonOf = (error: Error) => (error.cause instanceof Error ? error.cause : error).message;
