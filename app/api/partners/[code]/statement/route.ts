import { downloadWorkbook } from "@/app/_server/download";
import { codeRoute } from "@/app/_server/json-route";
import { AppError } from "@/lib/platform/errors";
import { day } from "@/lib/platform/fields";
import { centerStatementFile } from "@/lib/reports/exports";

export const GET = codeRoute(async (ctx, code, request) => {
  const month = day.safeParse(new URL(request.url).searchParams.get("month")).data;
  if (!month) throw new AppError("not_found");
  return downloadWorkbook(await centerStatementFile(ctx, month, code), `statement-${month}`);
});
