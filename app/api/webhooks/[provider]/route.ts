import { errorResponse, NEVER_CACHED } from "@/app/_server/error-response";
import { originOf } from "@/app/_server/origin";
import { isTooLarge } from "@/app/_server/request-checks";
import { getRuntime } from "@/app/_server/runtime";
import { localePath } from "@/lib/i18n/locales";
import { receiveCallback } from "@/lib/payments/receive-callback";
import { systemContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";

const MAX_FORM_BYTES = 4096;

async function fieldsOf(request: Request): Promise<Record<string, string>> {
  if (isTooLarge(request, MAX_FORM_BYTES)) throw new AppError("request_too_large");
  const form = await request.text();
  return Object.fromEntries([...new URL(request.url).searchParams, ...new URLSearchParams(form)]);
}

/** Needs no cookie. The 303 turns a cross-site POST into a GET, which does carry the family's cookie. */
async function handle(request: Request, route: RouteContext<"/api/webhooks/[provider]">) {
  const runtime = getRuntime();
  try {
    const { provider } = await route.params;
    const ctx = systemContext(runtime, originOf(request.headers, runtime.env));
    const { path, locale } = await receiveCallback(ctx, { provider, fields: await fieldsOf(request) });
    return new Response(null, {
      status: 303,
      headers: { ...NEVER_CACHED, Location: localePath(locale, path) },
    });
  } catch (error) {
    const refusal = errorResponse(error, request);
    // It may be a real payer, whose bookings page will show the outcome.
    if (refusal.status === 429 || refusal.status === 500) refusal.headers.set("Refresh", "0; url=/family");
    return refusal;
  }
}

export { handle as GET, handle as POST };
