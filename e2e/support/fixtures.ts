import { test as base, expect } from "@playwright/test";
import postgres from "postgres";
import { DEVICES, watch } from "@/test/screens";

export { expect };

const demo = () => JSON.parse(process.env.E2E_DEMO);

const HOME = { latitude: 35.7752, longitude: 51.4468, accuracy: 12 };

async function callSandbox(path, body?) {
  const response = await fetch(demo().sandboxUrl + path, body && { method: "POST", body: JSON.stringify(body) });
  expect(response.status, await response.clone().text()).toBe(200);
  return response.json();
}

export const sandbox = {
  codeFor: async (phone) => (await callSandbox(`/sms/latest?to=${encodeURIComponent(phone)}`)).code,
  now: async () => new Date((await callSandbox("/clock")).now),
  advance: (minutes) => callSandbox("/clock/advance", { minutes }),
  advanceTo: async (instant) => sandbox.advance((instant.getTime() - (await sandbox.now()).getTime()) / 60_000),
  fault: (target, mode, times?) => callSandbox("/faults", { target, mode, times }),
};

export { inspect } from "./inspect";

export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's dependencies from this pattern.
  demo: ({}, use) => use(demo()),
  baseURL: ({ demo }, use) => use(demo.appUrl),

  column: async ({ demo }, use) => {
    const sql = postgres(demo.databaseUrl, { max: 1 });
    await use(async (query) => (await sql.unsafe(query).values()).map(([value]) => value));
    await sql.end();
  },

  /** Opens a person's own browser, far from Tehran's time zone. A script error or a foreign request fails the test. */
  device: async ({ browser, baseURL }, use) => {
    const contexts = [];
    const problems = [];
    await use(async (kind = "phone", { goesOffline = false, ...options } = {}) => {
      const context = await browser.newContext({
        ...DEVICES[kind],
        baseURL,
        timezoneId: "America/Toronto",
        geolocation: HOME,
        permissions: ["geolocation"],
        ...options,
      });
      contexts.push(context);
      // The browser reports every 4xx as an error, and Next every tap made offline; tests assert those themselves.
      watch(
        context,
        problems,
        (text) =>
          text.startsWith("Failed to load resource") || (goesOffline && text.startsWith("Failed to fetch RSC payload")),
      );
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
    expect(problems).toEqual([]);
  },
});
