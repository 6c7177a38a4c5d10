import { expect } from "@playwright/test";
import { faultsOn } from "@/test/screens";
import { IS_THOROUGH } from "@/test/thorough";

/** Holds a screen, once it has settled, to the standard of every screen. */
export async function inspect(page, name) {
  await expect(page.locator("[data-navigating], [aria-busy=true]")).toHaveCount(0);
  await expect(page).toHaveTitle(/\S/);
  // The walk through every page runs axe on each as it opens, and reaches no dialog or refusal.
  const withAxe = IS_THOROUGH || (await page.locator("dialog[open], :popover-open, main [role=alert]").count()) > 0;
  expect(await faultsOn(page, name, { withAxe }), name).toEqual([]);
}
