import { cookies, headers } from "next/headers";
import { cache } from "react";
import { authenticate } from "@/lib/identity/authenticate";
import { type Context, createContext } from "@/lib/platform/context";
import { originOf } from "./origin";
import { getRuntime } from "./runtime";
import { readCredential } from "./session-cookie";

export async function anonymousContext(): Promise<Context> {
  const requestHeaders = await headers();
  const runtime = getRuntime();
  return createContext(runtime, { kind: "anonymous" }, originOf(requestHeaders, runtime.env));
}

/** The context of the current request, its session checked against the database. */
export const requestContext = cache(async (): Promise<Context> => {
  const anonymous = await anonymousContext();
  const actor = await authenticate(anonymous, await readCredential(await cookies()));
  return createContext(anonymous.runtime, actor, anonymous);
});
