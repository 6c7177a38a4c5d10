import type { Origin } from "@/lib/platform/context";
import type { Env } from "@/lib/platform/env";

export const PEER_HEADER = "x-balinyaar-peer";
export const REQUEST_ID_HEADER = "x-request-id";

export function originOf(headers: Headers, env: Env): Origin {
  // The last entry is the one that our own proxy added; a client can write any before it.
  const forwarded = env.BALINYAAR_PROXY_HEADER && headers.get(env.BALINYAAR_PROXY_HEADER)?.split(",").at(-1)?.trim();
  // People open the demo as localhost as often as 127.0.0.1, and must come back from the bank to the same one.
  const alias = env.BALINYAAR_MODE === "sandbox" && env.APP_URL.replace("127.0.0.1", "localhost");
  return {
    requestId: headers.get(REQUEST_ID_HEADER) ?? undefined,
    ip: (forwarded || headers.get(PEER_HEADER))?.slice(0, 45),
    userAgent: headers.get("user-agent")?.slice(0, 300),
    siteUrl: alias === `http://${headers.get("host")}` ? alias : undefined,
  };
}
