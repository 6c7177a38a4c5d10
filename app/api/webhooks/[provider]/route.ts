import { errorResponse } from "@/app/_server/json-route";
import { originOf } from "@/app/_server/origin";
import { getRuntime } from "@/app/_server/runtime";
import { localePath } from "@/lib/i18n/locales";
import { receiveCallback } from "@/lib/payments/receive-callback";
import { systemContext } from "@/lib/platform/context";

const MAX_FORM_BYTES = 4096;

async function fieldsOf(request: Request): Promise<Record<string, string>> {
  const length = Number(request.headers.get("content-length"));
  const form = length > 0 && length <= MAX_FORM_BYTES ? await request.text() : "";
  return Object.fromEntries([...new URL(request.url).searchParams, ...new URLSearchParams(form)]);
}

/** Needs no cookie. The 303 turns a cross-site POST into a GET, which does carry the family's cookie. */
async function handle(request: Request, route: RouteContext<"/api/webhooks/[provider]">) {
  const runtime = getRuntime();
  try {
    const { provider } = await route.params;
    const ctx = systemContext(runtime, originOf(request.headers, runtime.env));
    const { paymentCode, locale } = await receiveCallback(ctx, { provider, fields: await fieldsOf(request) });
    return new Response(null, {
      status: 303,
      headers: { Location: localePath(locale, `/family/payments/${paymentCode}`) },
    });
  } catch (error) {
    return errorResponse(error);
  }
}

export { handle as GET, handle as POST };
