import { chromium } from "@playwright/test";
import { afterAll, beforeAll, expect, test } from "vitest";
import { findChromium, TEST_CHROMIUM_FLAGS } from "@/scripts/chromium";
import { DEVICES, faultsInLargeText, faultsOn, watch } from "@/test/screens";
import { filled } from "./audience";
import { ifThorough } from "./depth";
import { PAGE_RULES } from "./page-rules";
import { setStage } from "./stage";

let stage;
let browser;
beforeAll(async () => {
  stage = await setStage();
  browser = await chromium.launch({ executablePath: await findChromium(), args: TEST_CHROMIUM_FLAGS });
});
afterAll(() => Promise.all([browser?.close(), stage?.close()]));

// Contrast does not depend on the language, so each size is seen once in each theme. A page is loaded in its first look
// and then put into the second, since loading is most of the work.
const WALKS = [
  {
    locale: "fa",
    looks: [
      { device: "phone", colorScheme: "light" },
      { device: "desktop", colorScheme: "dark" },
    ],
  },
  ...ifThorough({
    locale: "en",
    looks: [
      { device: "desktop", colorScheme: "light" },
      { device: "phone", colorScheme: "dark" },
    ],
  }),
];

/** Pages that anybody can open, and that show most to one person. */
const READERS = { "/offline": "nurse", "/follow/[code]": "guest" };

/** Someone who is let in, and the least powerful of them. */
const readerOf = ({ allowed }) =>
  allowed.includes("anonymous")
    ? "anonymous"
    : (allowed.find((name) => name !== "super_admin") ?? allowed[0] ?? "anonymous");

/** A page load renews a session, and the cookie from before would then end it. */
const latestCookies = {};

async function pageOf(reader, { device, colorScheme }, problems) {
  const context = await browser.newContext({
    ...DEVICES[device],
    colorScheme,
    baseURL: stage.server.url,
    serviceWorkers: "block",
  });
  const [name, value] = stage.people[reader].cookie().split("=");
  await context.addCookies(latestCookies[reader] ?? (value ? [{ name, value, url: stage.server.url }] : []));
  watch(
    context,
    problems,
    (text) => text.endsWith("404 (Not Found)") && context.pages()[0].url().endsWith("nothing-here"),
  );
  return context.newPage();
}

async function putInto(page, { device, colorScheme }) {
  await Promise.all([page.setViewportSize(DEVICES[device].viewport), page.emulateMedia({ colorScheme })]);
  // A colour that is still on its way to the new theme would be judged for its contrast.
  await page.evaluate(() => {
    for (const animation of document.getAnimations()) if (animation instanceof CSSTransition) animation.finish();
  });
}

test.each(WALKS)(
  "every page is whole in $locale, on a phone and a desktop, light and dark, and in large text",
  async ({ locale, looks }) => {
    const [tabs, problems] = [{}, []];
    for (const [name, rule] of Object.entries(PAGE_RULES)) {
      const reader = READERS[name] ?? readerOf(rule);
      tabs[reader] ??= await pageOf(reader, looks[0], problems);
      const page = tabs[reader];
      const views = new Set(
        rule.samples.map((sample) => (locale === "en" ? "/en" : "") + filled(name, sample(stage.records))),
      );
      let count = 0;
      for (const view of views) {
        await putInto(page, looks[0]);
        await page.goto(view.replace(/^\/en\/$/, "/en"));
        if (name !== "/login") expect(page.url(), view).not.toContain("/login");
        const picture = `${name.replace(/\W+/g, "-").slice(1) || "home"}${count++ || ""}`;
        for (const look of looks) {
          await putInto(page, look);
          const faults = await faultsOn(page, `${locale}-${look.device}/${picture}`);
          expect.soft([...faults, ...problems.splice(0)], `${view} on a ${look.device}`).toEqual([]);
          if (look.device === "phone")
            expect.soft(await faultsInLargeText(page, `${locale}-large/${picture}`), `${view} at 200%`).toEqual([]);
        }
        expect.soft(await page.title(), view).not.toBe("");

        const links = await page.$$eval("a[href*='?tab=']", (all) => all.map((link) => link.getAttribute("href")));
        for (const link of links)
          if (/^[^?]+\?tab=\w+$/.test(link) && link.startsWith(`${[...views][0]}?`)) views.add(link);
      }
    }
    for (const [reader, page] of Object.entries(tabs)) {
      latestCookies[reader] = await page.context().cookies();
      await page.context().close();
    }
    expect(stage.server.errors()).toEqual([]);
  },
  1_200_000,
);
