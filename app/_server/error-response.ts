import { type ErrorCode, isAppError } from "@/lib/platform/errors";
import { REQUEST_ID_HEADER } from "./origin";
import { getRuntime } from "./runtime";

const STATUSES: Partial<Record<ErrorCode, number>> = {
  unauthenticated: 401,
  forbidden: 403,
  not_found: 404,
  file_too_large: 413,
  statement_too_large: 413,
  request_too_large: 413,
  rate_limited: 429,
};

export const NEVER_CACHED = { "Cache-Control": "private, no-store" };

export function errorResponse(error: unknown, request?: Request): Response {
  const headers = NEVER_CACHED;
  if (isAppError(error))
    return Response.json(
      { error: error.code, details: error.details },
      { status: STATUSES[error.code] ?? 400, headers },
    );
  getRuntime().log.error({ error, requestId: request?.headers.get(REQUEST_ID_HEADER) }, "route failed");
  return Response.json({ error: "unexpected" }, { status: 500, headers });
}
