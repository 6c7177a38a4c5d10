import type { NextConfig } from "next";
import createNextIntlPlugin from "next-intl/plugin";

const config: NextConfig = {
  output: "standalone",
  outputFileTracingRoot: import.meta.dirname,
  outputFileTracingIncludes: { "/api/**": ["./node_modules/vazirmatn/fonts/ttf/Vazirmatn-{Regular,Bold}.ttf"] },
  agentRules: false,
  poweredByHeader: false,
  images: { unoptimized: true },
  // `npm run types` checks them; doing it again would only slow the demo's first start.
  typescript: { ignoreBuildErrors: true },
  experimental: { authInterrupts: true, agentUpgrade: false },

  // Persian is served from the root, so /fa is only ever an internal address.
  rewrites: () => [
    { source: "/", destination: "/fa" },
    { source: "/:path((?!(?:fa|en|api|_next)(?:/|$)).+)", destination: "/fa/:path" },
  ],
  redirects: () => [
    { source: "/fa", destination: "/", permanent: true },
    { source: "/fa/:path+", destination: "/:path+", permanent: true },
  ],
  headers: () => [
    {
      source: "/:path*",
      headers: [
        { key: "X-Content-Type-Options", value: "nosniff" },
        { key: "X-Frame-Options", value: "SAMEORIGIN" },
        { key: "Referrer-Policy", value: "strict-origin-when-cross-origin" },
      ],
    },
  ],
};

export default createNextIntlPlugin("./app/_server/intl-config.ts")(config);
