import { defineConfig } from "@playwright/test";
import { TEST_CHROMIUM_FLAGS } from "@/scripts/chromium";

const OWN_DEMO = [
  "restart.spec.ts",
  "crashes.spec.ts",
  "keys.spec.ts",
  "operator.spec.ts",
  "outages.spec.ts",
  "mark-paid.spec.ts",
  "on-call.spec.ts",
  "care.spec.ts",
  "story.spec.ts",
  "months-of-care.spec.ts",
  "changes.spec.ts",
  "tonight.spec.ts",
  "statements.spec.ts",
  "moadian.spec.ts",
  "messages.spec.ts",
  "second-providers.spec.ts",
];

export default defineConfig({
  testDir: "e2e",
  globalSetup: "./e2e/support/setup.ts",
  workers: 2,
  projects: [
    // These share one demo, and so one clock. Those tagged @journey are each role's main job, which `npm test` runs.
    { name: "product", testIgnore: OWN_DEMO, workers: 1 },
    { name: "own demo", testMatch: OWN_DEMO },
  ],
  forbidOnly: true,
  timeout: 360_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    actionTimeout: 20_000,
    screenshot: "only-on-failure",
    // Workers load this file again, after the setup has found a browser.
    launchOptions: { executablePath: process.env.CHROMIUM_PATH, args: TEST_CHROMIUM_FLAGS },
  },
});
