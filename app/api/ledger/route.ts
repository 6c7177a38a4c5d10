import { downloadWorkbook } from "@/app/_server/download";
import { codeRoute } from "@/app/_server/json-route";
import { typedDays } from "@/app/_server/typed-days";
import { tehranDay } from "@/lib/iran";
import { entryFilter } from "@/lib/ledger/entries";
import { AppError } from "@/lib/platform/errors";
import { requirePermission } from "@/lib/platform/permissions";
import { LEDGER_EXPORTS } from "@/lib/reports/exports";

/** Takes the ledger page's own query. */
export const GET = codeRoute(async (ctx, _, request) => {
  requirePermission(ctx, "read_ledger");
  const query = Object.fromEntries(new URL(request.url).searchParams);
  const [name, write] = Object.entries(LEDGER_EXPORTS).find(([tab]) => tab === query.tab) ?? [];
  if (!write) throw new AppError("not_found");
  const filter = { ...entryFilter.parse(query), ...typedDays(query).days };
  return downloadWorkbook(await write(ctx, filter), `${name}-${filter.to ?? tehranDay(ctx.now)}`);
});
