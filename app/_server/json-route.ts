import type * as z from "zod";
import type { Context } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";
import { publicCode } from "@/lib/platform/fields";
import { requestContext } from "./context";
import { errorResponse, NEVER_CACHED } from "./error-response";
import { faultOf, isTooLarge } from "./request-checks";

/**
 * A handler that runs as the signed-in user. `code` is its [code] segment, if it has one. It takes no write from
 * another site, and its answer is not cached unless it says otherwise.
 */
export function codeRoute(respond: (ctx: Context, code: string, request: Request) => Promise<Response>) {
  return async (request: Request, route: { params: Promise<{ code?: string }> }): Promise<Response> => {
    try {
      const fault = faultOf(request);
      if (fault) throw new AppError(fault);
      if (request.url.includes("%00")) throw new AppError("invalid_input");
      const code = (await route.params)?.code ?? "";
      if (code && !publicCode.safeParse(code).success) throw new AppError("not_found");
      const response = await respond(await requestContext(), code, request);
      if (!response.headers.has("Cache-Control")) response.headers.set("Cache-Control", NEVER_CACHED["Cache-Control"]);
      return response;
    } catch (error) {
      return errorResponse(error, request);
    }
  };
}

export function jsonRoute(read: (ctx: Context, code: string) => Promise<unknown>) {
  return codeRoute(async (ctx, code) => Response.json(await read(ctx, code)));
}

const MAX_JSON_BYTES = 1_000_000;

export async function readJson<Schema extends z.ZodType>(request: Request, schema: Schema): Promise<z.output<Schema>> {
  if (isTooLarge(request, MAX_JSON_BYTES)) throw new AppError("request_too_large");
  const parsed = schema.safeParse(await request.json().catch(() => undefined));
  if (!parsed.success) throw new AppError("invalid_input");
  return parsed.data;
}
