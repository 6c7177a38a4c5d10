import { sweep } from "@/lib/timers/sweep";
import { inTurns, median, p95, rounded } from "../figures";
import type { Lab, Site } from "../lab";
import { busyPair, COOKIE, sessionOf, staffOf } from "../people";
import { fetchOk, serveApp } from "../servers";
import type { Measure } from "./measure";

const ROUNDS = { full: 40, quick: 5 };
/** A page this slow is slow in every sample, and a few say so. */
const SLOW = { ms: 500, rounds: 5 };

/** Two pauses decide the p95 of 40 samples, so the worst screens are measured again at length, and that figure stands. */
const SECOND_LOOK = { screens: 10, timesTheRounds: 5 };

/** One kind of screen: its address without codes, its tab, and the names of its other filters. */
function kindOf(path: string): string {
  const { pathname, searchParams } = new URL(path, "http://site");
  const filters = [...searchParams].map(([name, value]) => (name === "tab" ? value : name));
  return [pathname.replace(/\b([A-Z]{1,2})-[A-Z0-9]+/, "[$1]"), ...filters.filter((name) => name !== "page")].join(" ");
}

/** One page of every kind that links lead to, in the three portals. */
async function screensOf(lab: Lab, site: Site) {
  const [app, { family, nurse }] = [await serveApp(lab, site), await busyPair(site)];
  const staff = await sessionOf(site, (await staffOf(site)).actor.userId);
  const screens = new Map<string, () => Promise<string>>();
  for (const [home, session] of Object.entries({ "/family": family, "/nurse": nurse, "/admin": staff })) {
    const paths = [home];
    for (const path of paths) {
      if (screens.has(kindOf(path))) continue;
      const open = () =>
        fetchOk(app.url + path, { headers: { cookie: `${COOKIE}=${session}`, "accept-encoding": "identity" } });
      screens.set(kindOf(path), open);
      const links = [...(await open()).matchAll(/href="([^"#]+)/g)].map(([, link = ""]) =>
        link.replaceAll("&amp;", "&"),
      );
      paths.push(...links.filter((link) => link.startsWith(`${home}/`)));
    }
  }
  return {
    app,
    screens: new Map<string, () => Promise<unknown>>([...screens, ["idle sweep", () => sweep(site.runtime)]]),
  };
}

export const portals: Measure = async ({ lab, large, small, isQuick }) => {
  // The p95 of a few samples is their worst, and one of so many screens always meets a pause.
  const [rounds, typical] = isQuick ? [ROUNDS.quick, median] : [ROUNDS.full, p95];
  for (const { sql } of [large, small]) await sql`delete from rate_limits`;
  const [big, little] = [await screensOf(lab, large), await screensOf(lab, small)];

  async function growthOf(page: string, times: number) {
    const [openLarge, openSmall] = [big.screens.get(page), little.screens.get(page)];
    if (!openLarge || !openSmall) return [];
    const contenders = { large: openLarge, small: openSmall };
    const warmUp = await inTurns(2, contenders);
    // A screen with a limit of rate would otherwise be timed refusing.
    for (const { sql } of [large, small]) await sql`update rate_limits set count = ${-times}`;
    const samples = await inTurns(Math.min(...warmUp.large) > SLOW.ms ? SLOW.rounds : times, contenders);
    const [largeMs, smallMs] = [typical(samples.large), typical(samples.small)];
    return [{ page, growth: rounded(largeMs / smallMs), largeMs: rounded(largeMs), smallMs: rounded(smallMs) }];
  }
  const worstFirst = <Page extends { growth: number }>(pages: Page[]) => pages.sort((a, b) => b.growth - a.growth);

  const firstLook = [];
  for (const page of big.screens.keys()) firstLook.push(...(await growthOf(page, rounds)));
  const pages = worstFirst(firstLook).slice(SECOND_LOOK.screens);
  for (const { page } of firstLook.slice(0, SECOND_LOOK.screens))
    pages.push(...(await growthOf(page, rounds * SECOND_LOOK.timesTheRounds)));
  await Promise.all([big.app.stop(), little.app.stop()]);
  return {
    portal_growth: worstFirst(pages)[0]?.growth,
    portal_growth_at_first_look: firstLook[0]?.growth,
    portal_pages_measured: pages.length,
    portal_pages: pages,
  };
};
