import { chromium } from "@playwright/test";
import { afterAll, beforeAll, expect, test } from "vitest";
import { CHROMIUM_FLAGS, findChromium } from "@/scripts/chromium";
import { DEVICES, faultsOn, watch } from "@/test/screens";
import { filled } from "./audience";
import { PAGE_RULES } from "./page-rules";
import { setStage } from "./stage";

let stage;
let browser;
beforeAll(async () => {
  stage = await setStage();
  browser = await chromium.launch({ executablePath: await findChromium(), args: CHROMIUM_FLAGS });
});
afterAll(() => Promise.all([browser?.close(), stage?.close()]));

// Contrast does not depend on the language, so each size is seen once in each theme.
const WALKS = [
  { locale: "fa", device: "phone", colorScheme: "light" },
  { locale: "fa", device: "desktop", colorScheme: "dark" },
  { locale: "en", device: "phone", colorScheme: "dark" },
  { locale: "en", device: "desktop", colorScheme: "light" },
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

test.each(WALKS)(
  "every page is whole in $locale on a $colorScheme $device",
  async ({ locale, device, colorScheme }) => {
    const [tabs, problems] = [{}, []];
    for (const [name, rule] of Object.entries(PAGE_RULES)) {
      const reader = READERS[name] ?? readerOf(rule);
      tabs[reader] ??= await pageOf(reader, { device, colorScheme }, problems);
      const page = tabs[reader];
      const views = new Set(
        rule.samples.map((sample) => (locale === "en" ? "/en" : "") + filled(name, sample(stage.records))),
      );
      let count = 0;
      for (const view of views) {
        await page.goto(view.replace(/^\/en\/$/, "/en"));
        if (name !== "/login") expect(page.url(), view).not.toContain("/login");
        const picture = `${locale}-${device}/${name.replace(/\W+/g, "-").slice(1) || "home"}${count++ || ""}`;
        expect.soft([...(await faultsOn(page, picture)), ...problems.splice(0)], view).toEqual([]);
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
  600_000,
);
