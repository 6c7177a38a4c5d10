import type * as z from "zod";
import type { Context } from "@/lib/platform/context";
import { AppError, type ErrorCode, isAppError } from "@/lib/platform/errors";
import { publicCode } from "@/lib/platform/fields";
import { requestContext } from "./context";
import { getRuntime } from "./runtime";

const STATUSES: Partial<Record<ErrorCode, number>> = {
  unauthenticated: 401,
  forbidden: 403,
  not_found: 404,
  file_too_large: 413,
  rate_limited: 429,
};
const headers = { "Cache-Control": "private, no-store" };

export function errorResponse(error: unknown): Response {
  if (isAppError(error))
    return Response.json(
      { error: error.code, details: error.details },
      { status: STATUSES[error.code] ?? 400, headers },
    );
  getRuntime().log.error({ error }, "route failed");
  return Response.json({ error: "unexpected" }, { status: 500, headers });
}

/** A handler that runs as the signed-in user. `code` is its [code] segment, if it has one. */
export function codeRoute(respond: (ctx: Context, code: string, request: Request) => Promise<Response>) {
  return async (request: Request, route: { params: Promise<{ code?: string }> }): Promise<Response> => {
    try {
      const code = (await route.params)?.code ?? "";
      if (code && !publicCode.safeParse(code).success) throw new AppError("not_found");
      return await respond(await requestContext(), code, request);
    } catch (error) {
      return errorResponse(error);
    }
  };
}

export function jsonRoute(read: (ctx: Context, code: string) => Promise<unknown>) {
  return codeRoute(async (ctx, code) => Response.json(await read(ctx, code), { headers }));
}

/** Actions get this check from Next. A route that writes makes it by itself. */
export function requireSameOrigin(request: Request): void {
  if ((request.headers.get("sec-fetch-site") ?? "same-origin") !== "same-origin") throw new AppError("forbidden");
}

const MAX_JSON_BYTES = 1_000_000;

export async function readJson<Schema extends z.ZodType>(request: Request, schema: Schema): Promise<z.output<Schema>> {
  requireSameOrigin(request);
  if (!(Number(request.headers.get("content-length") ?? Number.NaN) <= MAX_JSON_BYTES))
    throw new AppError("invalid_input");
  const parsed = schema.safeParse(await request.json().catch(() => undefined));
  if (!parsed.success) throw new AppError("invalid_input");
  return parsed.data;
}
