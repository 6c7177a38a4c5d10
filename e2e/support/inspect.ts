import { expect } from "@playwright/test";
import { faultsOn } from "@/test/screens";

/** Holds a screen, once it has settled, to the standard of every screen. */
export async function inspect(page, name) {
  await expect(page.locator("[data-navigating], [aria-busy=true]")).toHaveCount(0);
  await expect(page).toHaveTitle(/\S/);
  expect(await faultsOn(page, name), name).toEqual([]);
}
