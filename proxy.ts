import { type NextRequest, NextResponse } from "next/server";
import { errorResponse } from "@/app/_server/error-response";
import { originOf } from "@/app/_server/origin";
import { contentSecurityPolicy, pageHeaders } from "@/app/_server/page-headers";
import { faultOfPageRequest, isReadable } from "@/app/_server/request-checks";
import { getRuntime } from "@/app/_server/runtime";
import { cookieFor, PATH_HEADER, readCredential } from "@/app/_server/session-cookie";
import { rotateCredential } from "@/lib/identity/session-tokens";
import { createContext } from "@/lib/platform/context";
import { AppError } from "@/lib/platform/errors";

// Next holds the body of whatever passes through here, and uploads must stream. So of the routes it takes only
// addresses with an escape in them, since Next answers a broken escape with a 500.
export const config = { matcher: ["/((?!api/|_next/static/).*)", "/api/(.*%.*)"] };

const PORTAL = /^(\/en)?\/(family|nurse|admin|partner)(\/|$)/;

/** Here because a page cannot set a cookie. */
async function rotateSession(request: NextRequest, response: NextResponse): Promise<void> {
  const credential = await readCredential(request.cookies);
  const runtime = getRuntime();
  if (!credential || runtime.clock().getTime() < credential.rotateAt) return;
  const ctx = createContext(runtime, { kind: "anonymous" }, originOf(request.headers, runtime.env));
  const rotated = await rotateCredential(ctx, credential);
  if (rotated) response.cookies.set(await cookieFor(rotated));
}

/** Not a rewrite: on 127.0.0.1 Next makes one a request to itself, and answers 500 when that connection drops. */
function notFoundAt(pathname: string, appUrl: string): Response {
  if (pathname.startsWith("/api/")) return errorResponse(new AppError("not_found"));
  return NextResponse.redirect(new URL(pathname.startsWith("/en/") ? "/en/not-found" : "/not-found", appUrl), 303);
}

/** Turns away malformed requests and sets each page's policy. Who may see what is decided in lib/, never here. */
export async function proxy(request: NextRequest) {
  const fault = await faultOfPageRequest(request);
  if (fault) return errorResponse(new AppError(fault));

  const { env } = getRuntime();
  const { pathname, search } = request.nextUrl;
  if (!isReadable(pathname)) return notFoundAt(pathname, env.APP_URL);

  const policy = contentSecurityPolicy(env);
  const headers = new Headers(request.headers);
  headers.set(PATH_HEADER, pathname + search);
  headers.set("Content-Security-Policy", policy);
  const onward = { request: { headers }, headers: pageHeaders(env, policy) };
  const response = NextResponse.next(onward);

  // Only on page loads: an action may be signing out, and its cookie must be the last word.
  if (request.method === "GET" && PORTAL.test(pathname)) await rotateSession(request, response);
  return response;
}
