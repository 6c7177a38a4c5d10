import { codeRoute } from "@/app/_server/json-route";
import { uploadOf } from "@/app/_server/upload";
import { byCode } from "@/lib/platform/fields";
import { uploadStatement } from "@/lib/reconciliation/statements";

/** The body is the file itself, and is not read until its sender is known. */
export const POST = codeRoute(async (ctx, _, request) => {
  const query = new URL(request.url).searchParams;
  const gateway = byCode.safeParse({ code: query.get("gateway") }).data?.code ?? "";
  return Response.json(await uploadStatement(ctx, { gateway, fileName: query.get("name") ?? "" }, uploadOf(request)));
});
