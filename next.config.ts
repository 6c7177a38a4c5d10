import type { NextConfig } from "next";
import createNextIntlPlugin from "next-intl/plugin";
import { MAX_FORM_BYTES } from "./app/_server/request-checks";

const config: NextConfig = {
  output: "standalone",
  outputFileTracingRoot: import.meta.dirname,
  outputFileTracingIncludes: {
    "/api/**": ["./node_modules/vazirmatn/fonts/ttf/Vazirmatn-{Regular,Bold}.ttf"],
    "/api/files": [
      "./lib/files/heic-process.mjs",
      "./node_modules/{heic-decode,libheif-js}/{package.json,LICENSE,*.js}",
      "./node_modules/libheif-js/libheif-wasm/libheif-bundle.js",
    ],
  },
  agentRules: false,
  poweredByHeader: false,
  // Every page gets its title in its head. Streaming it later costs more, and ours never waits on anything slow.
  htmlLimitedBots: /./,
  images: { unoptimized: true },
  // `npm run types` checks them; doing it again would only slow the demo's first start.
  typescript: { ignoreBuildErrors: true },
  turbopack: {
    resolveAlias: {
      // Formats messages that lib/i18n/precompile.ts has parsed.
      "use-intl/format-message": "use-intl/format-message/format-only",
      // As each of lucide-react's icons asks for it.
      "../createLucideIcon.mjs": "./components/ui/create-icon.tsx",
    },
    rules: { "**/lucide-react/dist/esm/icons/*.mjs": { loaders: ["./components/ui/bare-icon.cjs"] } },
  },
  experimental: {
    // Fewer, larger scripts compress better, and a slow network charges for each request.
    turbopackChunking: { minChunkSize: 125_000 },
    // Minifying whole scripts saves about a kilobyte on each page.
    turbopackMinifyBeforeChunking: false,
    authInterrupts: true,
    agentUpgrade: false,
    proxyClientMaxBodySize: MAX_FORM_BYTES,
    serverActions: { bodySizeLimit: MAX_FORM_BYTES },
  },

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
        // ZarinPal checks which site sent the payer, so the origin has to travel.
        { key: "Referrer-Policy", value: "strict-origin-when-cross-origin" },
        { key: "Permissions-Policy", value: "geolocation=(self), camera=(), microphone=(), payment=(), usb=()" },
        { key: "Cross-Origin-Opener-Policy", value: "same-origin" },
        { key: "Cross-Origin-Resource-Policy", value: "same-origin" },
      ],
    },
    {
      // Pages get theirs from proxy.ts. This one is no stricter because browsers' PDF viewers obey it too.
      source: "/api/:path*",
      headers: [
        {
          key: "Content-Security-Policy",
          value: "script-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'self'",
        },
      ],
    },
  ],
};

export default createNextIntlPlugin("./app/_server/intl-config.ts")(config);
