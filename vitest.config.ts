import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const POSTGRES = "test/start-postgres.ts";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["**/*.test.ts"],
          exclude: ["node_modules", ".next", ".data", "test/served"],
          globalSetup: POSTGRES,
        },
      },
      {
        extends: true,
        test: {
          name: "served",
          include: ["test/served/*.test.ts"],
          globalSetup: ["test/served/build.ts", POSTGRES],
          testTimeout: 240_000,
          hookTimeout: 240_000,
        },
      },
    ],
    maxWorkers: 2,
    // Each test has a database of its own, and loading the app afresh for each file would take a third of the run.
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    env: {
      // Neither UTC nor Tehran, so that code which leans on the machine's zone fails here.
      TZ: "America/Los_Angeles",
      BALINYAAR_ENCRYPTION_KEYS: `test:${Buffer.alloc(32, 1).toString("base64")}`,
      BALINYAAR_INDEX_KEY: "an index key that only the tests use",
    },
  },
});
