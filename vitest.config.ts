import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { TEST_KEYS } from "./test/test-keys.ts";

const BUILD = "test/build.ts";
const POSTGRES = "test/start-postgres.ts";
/** The files that take longest, since their tests live through days or restore a backup. They run with the sweeps. */
const SLOW = [
  "lib/booking/time-to-answer.test.ts",
  "lib/care-record/{doses,readings}.test.ts",
  "lib/changes/{cover,extra-time}.test.ts",
  "lib/incidents/{repeats,seen-by}.test.ts",
  "lib/moadian/{restore,sending}.test.ts",
  "lib/needs/ask-several.test.ts",
  "lib/notifications/{failover,limits}.test.ts",
  "lib/ongoing/ongoing.test.ts",
  "lib/operations/upgrade.test.ts",
  "lib/outages/{downtime,hold,pay-after-restore}.test.ts",
  "lib/partners/partners.test.ts",
  "lib/payments/{instalments,saman}.test.ts",
  "lib/payouts/bank-file.test.ts",
  "lib/privacy/afterwards.test.ts",
  "lib/reconciliation/{corrections,reconcile}.test.ts",
  "lib/refunds/{decide-visit,lost-pay,send-refund}.test.ts",
  "lib/reports/reports.test.ts",
  "lib/verification/vendor-checks.test.ts",
  "lib/visits/{board,presence}.test.ts",
];

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["**/*.test.ts"],
          exclude: ["node_modules", ".next", ".data", "test/served", "test/released", ...SLOW],
          globalSetup: POSTGRES,
        },
      },
      {
        extends: true,
        test: {
          name: "served",
          include: ["test/served/*.test.ts"],
          globalSetup: [BUILD, POSTGRES],
          testTimeout: 720_000,
          hookTimeout: 240_000,
        },
      },
      { extends: true, test: { name: "slow", include: SLOW, globalSetup: POSTGRES } },
      {
        extends: true,
        test: { name: "released", include: ["test/released/*.test.ts"], globalSetup: BUILD },
      },
    ],
    maxWorkers: 2,
    // Each test has a database of its own, and loading the app afresh for each file would take a third of the run.
    isolate: false,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    env: {
      // Neither UTC nor Tehran, so that code which leans on the machine's zone fails here.
      TZ: "America/Los_Angeles",
      ...TEST_KEYS,
    },
  },
});
