import { download } from "@/app/_server/download";
import { codeRoute } from "@/app/_server/json-route";
import { fhirBundle } from "@/lib/care-export/fhir";

export const GET = codeRoute(async (ctx, code, request) => {
  const locale = new URL(request.url).searchParams.get("locale") === "en" ? "en" : "fa";
  return download(JSON.stringify(await fhirBundle(ctx, code, locale)), "application/fhir+json", `${code}.json`);
});
