import { codeRoute } from "@/app/_server/json-route";
import { requireActor } from "@/lib/platform/context";
import { calendarFile } from "@/lib/visits/calendar-file";

export const GET = codeRoute(async (ctx, code, request) => {
  requireActor(ctx, "family");
  const locale = new URL(request.url).searchParams.get("locale") === "en" ? "en" : "fa";
  const headers = {
    "Content-Type": "text/calendar; charset=utf-8",
    "Content-Disposition": `attachment; filename="${code}.ics"`,
    "Cache-Control": "private, no-store",
  };
  return new Response(await calendarFile(ctx, code, locale), { headers });
});
