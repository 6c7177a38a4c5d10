import { errorResponse } from "@/app/_server/error-response";
import { isTooLarge } from "@/app/_server/request-checks";
import { getInngest, getRuntime } from "@/app/_server/runtime";
import { createHandler } from "@/inngest/handler";
import { AppError } from "@/lib/platform/errors";

const MAX_BYTES = 1_000_000;

let handler: ReturnType<typeof createHandler> | undefined;

async function handle(request: Request): Promise<Response> {
  if (isTooLarge(request, MAX_BYTES)) return errorResponse(new AppError("request_too_large"));
  handler ??= createHandler(getInngest(), getRuntime());
  return handler(request);
}

export { handle as GET, handle as POST, handle as PUT };
