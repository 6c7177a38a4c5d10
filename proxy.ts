import { type NextRequest, NextResponse } from "next/server";
import { originOf } from "@/app/_server/origin";
import { getRuntime } from "@/app/_server/runtime";
import { cookieFor, PATH_HEADER, readCredential } from "@/app/_server/session-cookie";
import { rotateCredential } from "@/lib/identity/session-tokens";
import { createContext } from "@/lib/platform/context";

export const config = { matcher: ["/:locale(en)?/:portal(family|nurse|admin|partner)/:rest*"] };

/** Rotates the session token, which a page cannot do because it cannot set a cookie. It guards nothing. */
export async function proxy(request: NextRequest) {
  const headers = new Headers(request.headers);
  headers.set(PATH_HEADER, request.nextUrl.pathname + request.nextUrl.search);
  const response = NextResponse.next({ request: { headers } });

  // Only on page loads: an action may be signing out, and its cookie must be the last word.
  const credential = request.method === "GET" && (await readCredential(request.cookies));
  const runtime = getRuntime();
  if (credential && runtime.clock().getTime() >= credential.rotateAt) {
    const ctx = createContext(runtime, { kind: "anonymous" }, originOf(request.headers, runtime.env));
    const rotated = await rotateCredential(ctx, credential);
    if (rotated) response.cookies.set(await cookieFor(rotated));
  }
  return response;
}
