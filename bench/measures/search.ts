import { deepStrictEqual } from "node:assert";
import { createContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { readSearch } from "@/lib/search/find-nurses";
import { type Criteria, searchNurses } from "@/lib/search/search-nurses";
import { inTurns, p95, perSecond, rounded } from "../figures";
import type { Site } from "../lab";
import { fetchOk, serveApp, serveBaseline } from "../servers";
import type { Measure } from "./measure";
import { plainJoin } from "./plain-join";
import { searchMix } from "./search-mix";

const SEARCHES = 200;

async function ourSearch({ runtime }: Site, criteria: Criteria, page: number) {
  const ctx = createContext(runtime, { kind: "anonymous" });
  const { items, count } = await searchNurses(ctx, criteria, page);
  return { cards: items.map((card) => `${card.code} ${card.service.variantId}`), count };
}

export const search: Measure = async ({ large, small }) => {
  const ctx = createContext(large.runtime, { kind: "anonymous" });
  const searches = await Promise.all(searchMix(SEARCHES).map((query) => readSearch(ctx, query)));
  const nth = (round: number) => {
    const { criteria, query } = found(searches.slice(round % SEARCHES));
    return [criteria, query.page] as const;
  };

  // Also warms both up.
  for (let round = 0; round < SEARCHES; round++) {
    await ourSearch(small, ...nth(round));
    deepStrictEqual(await ourSearch(large, ...nth(round)), await plainJoin(large.sql, ...nth(round)));
  }
  const { join } = await inTurns(SEARCHES, { join: (round) => plainJoin(large.sql, ...nth(round)) });
  const ours = await inTurns(SEARCHES * 5, {
    large: (round) => ourSearch(large, ...nth(round)),
    small: (round) => ourSearch(small, ...nth(round)),
  });
  return {
    search_vs_join: rounded(p95(join) / p95(ours.large)),
    search_growth: rounded(p95(ours.large) / p95(ours.small)),
    search_p95_ms: { join: rounded(p95(join)), large: rounded(p95(ours.large)), small: rounded(p95(ours.small)) },
  };
};

const [CONNECTIONS, SECONDS, TURNS] = [8, 5, 4];

export const searchPage: Measure = async ({ lab, large }) => {
  const [app, baseline] = [await serveApp(lab, large), await serveBaseline(lab)];
  const urls = searchMix(1000).map((query) => `${app.url}/search?${new URLSearchParams(query)}`);
  let served = 0;
  const rates = { results: 0, signIn: 0, empty: 0 };
  // Uncompressed, as behind a reverse proxy that compresses. The first turn only warms up.
  const headers = { "accept-encoding": "identity" };
  for (let turn = 0; turn <= TURNS; turn++) {
    const weight = turn === 0 ? 0 : 1 / TURNS;
    rates.results +=
      weight * (await perSecond(CONNECTIONS, SECONDS, () => fetchOk(urls[served++ % urls.length] ?? "", { headers })));
    // Our lightest page: what the policy, the layout and the languages cost before any search.
    rates.signIn += weight * (await perSecond(CONNECTIONS, SECONDS, () => fetchOk(`${app.url}/login`, { headers })));
    rates.empty += weight * (await perSecond(CONNECTIONS, SECONDS, () => fetchOk(baseline.url, { headers })));
  }
  await Promise.all([app.stop(), baseline.stop()]);
  return {
    search_page_vs_empty: rounded(rates.results / rates.empty),
    pages_per_second: { results: rounded(rates.results), signIn: rounded(rates.signIn), empty: rounded(rates.empty) },
  };
};
