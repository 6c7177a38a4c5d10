import { join } from "node:path";
import type { NextConfig } from "next";

const root = join(import.meta.dirname, "../..");

/** The least that Next can serve, built and run the way the app is. */
export default {
  output: "standalone",
  outputFileTracingRoot: root,
  turbopack: { root },
  // Or it would take in the app's proxy.ts and instrumentation.ts.
  pageExtensions: ["tsx"],
  agentRules: false,
  typescript: { ignoreBuildErrors: true },
  experimental: { agentUpgrade: false },
} satisfies NextConfig;
