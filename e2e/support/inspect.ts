import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "@playwright/test";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** In a picture of the whole page, bars that follow the viewport belong at its foot. */
const UNPINNED =
  "body { position: relative } main .sticky { position: static } @media (width < 48rem) { header.fixed { position: absolute } }";

/** By a constructed sheet, since the page's policy refuses the style element that Playwright would add. */
async function savePicture(page, name) {
  await page.evaluate(
    async (css) => document.adoptedStyleSheets.push(await new CSSStyleSheet().replace(css)),
    UNPINNED,
  );
  await page.screenshot({ path: `test-results/screens/${name}.png`, fullPage: true, animations: "disabled" });
  await page.evaluate(() => void document.adoptedStyleSheets.pop());
}

async function violationsOn(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(`${AXE}; undefined`);
  return page.evaluate(async () => {
    const options = {
      runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"],
      resultTypes: ["violations"],
      iframes: false,
      selectors: false,
    };
    return (await window.axe.run(options)).violations.map(({ id, nodes }) => `${id} at ${nodes[0].html}`);
  });
}

/** Holds a screen to the standard of every screen. With SCREENS=1 it also saves its picture under test-results/screens. */
export async function inspect(page, name) {
  await expect(page.locator("[data-navigating], [aria-busy=true]")).toHaveCount(0);
  await expect(page).toHaveTitle(/\S/);
  if (process.env.SCREENS) await savePicture(page, name);
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth);
  expect(overflow, `${name} scrolls sideways`).toBeLessThanOrEqual(page.viewportSize().width);
  expect(await violationsOn(page), name).toEqual([]);
}
