import { download } from "@/app/_server/download";
import { codeRoute } from "@/app/_server/json-route";
import { requireActor } from "@/lib/platform/context";
import { calendarFile } from "@/lib/visits/calendar-file";

export const GET = codeRoute(async (ctx, code, request) => {
  requireActor(ctx, "family");
  const locale = new URL(request.url).searchParams.get("locale") === "en" ? "en" : "fa";
  return download(await calendarFile(ctx, code, locale), "text/calendar; charset=utf-8", `${code}.ics`);
});
