import { getInngest, getRuntime } from "@/app/_server/runtime";
import { createHandler } from "@/inngest/handler";

let handler: ReturnType<typeof createHandler> | undefined;

function handle(request: Request): Promise<Response> {
  handler ??= createHandler(getInngest(), getRuntime());
  return handler(request);
}

export { handle as GET, handle as POST, handle as PUT };
