import { randomBytes } from "node:crypto";
import type { Env } from "@/lib/platform/env";

const YEAR_SECONDS = 365 * 24 * 60 * 60;

/** Only scripts that carry this response's nonce run. Next finds the nonce here, and puts it on its own. */
export function contentSecurityPolicy(env: Env): string {
  const nonce = `'nonce-${randomBytes(16).toString("base64")}'`;
  // A tile address may start with Leaflet's {s}, for any one of several subdomains.
  const tiles = env.BALINYAAR_MAP_TILES?.match(/^https?:\/\/[^/?]+/)?.[0].replace("{s}", "*") ?? "";
  const isHotReload = process.env.NODE_ENV === "development";
  return [
    "default-src 'self'",
    `script-src ${nonce} 'strict-dynamic'${isHotReload ? " 'unsafe-eval'" : ""}`,
    `style-src 'self' ${isHotReload ? "'unsafe-inline'" : nonce}`,
    `img-src 'self' data: ${tiles}`.trim(),
    "worker-src 'self'",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
}

/** The headers that depend on settings. Those that do not are in next.config.ts. */
export function pageHeaders(env: Env, policy: string): Record<string, string> {
  return {
    "Content-Security-Policy": policy,
    ...(env.APP_URL.startsWith("https:") && { "Strict-Transport-Security": `max-age=${YEAR_SECONDS}` }),
  };
}
