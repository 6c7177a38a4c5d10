import { downloadWorkbook } from "@/app/_server/download";
import { codeRoute } from "@/app/_server/json-route";
import { pageNumber } from "@/lib/platform/fields";
import { requirePermission } from "@/lib/platform/permissions";
import { bankFile } from "@/lib/reports/exports";

export const GET = codeRoute(async (ctx, code, request) => {
  requirePermission(ctx, "manage_payouts");
  const fileNo = pageNumber.parse(new URL(request.url).searchParams.get("no"));
  return downloadWorkbook(await bankFile(ctx, code, fileNo), `${code}-${fileNo}`);
});
