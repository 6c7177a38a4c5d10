// Keeps one page, the offline shell, and shows it when the nurse's own pages cannot be reached. The shell is the same for
// everyone and reads the phone's database, so no page that holds a patient is ever cached.

type Lasting = { waitUntil(work: Promise<unknown>): void };
type WorkerEvents = {
  install: Lasting;
  activate: Lasting;
  message: Lasting & { data: string };
  fetch: { request: Request; respondWith(response: Promise<Response>): void };
};

// TypeScript's own worker types cannot share a project with the DOM's.
const worker = self as unknown as {
  addEventListener<Name extends keyof WorkerEvents>(name: Name, listener: (event: WorkerEvents[Name]) => void): void;
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void> };
};

const CACHE = "nurse-shell";
const SHELL = /^(\/en)?\/offline$/;
const NURSE_PAGE = /^(\/en)?\/(login|nurse(\/.*)?)$/;
const ASSETS = /\/_next\/static\/[^"'\\\s)<>]+/g;
/** How a script names those that it loads later, such as the forms' schemas. */
const LATER_SCRIPTS = /(?<=")static\/chunks\/[^"]+\.js(?=")/g;

/** A signal this weak is no better than none. */
const PATIENCE_MS = 8000;
const SECOND_TRY_MS = 2000;

const pathOf = (request: Request) => new URL(request.url).pathname;

/** The page goes in after its scripts and the old ones leave after that, so that a cut signal leaves a whole shell. */
async function keepShell(path: string): Promise<void> {
  const page = await fetch(path, { credentials: "omit" });
  if (!page.ok || page.redirected) return;
  const cache = await caches.open(CACHE);
  const assets = new Set(`${await page.clone().text()} ${page.headers.get("link")}`.match(ASSETS));
  for (const asset of assets) {
    if (!(await cache.match(asset))) await cache.add(asset);
    const script = asset.endsWith(".js") ? await (await cache.match(asset))?.text() : undefined;
    for (const later of script?.match(LATER_SCRIPTS) ?? []) assets.add(`/_next/${later}`);
  }
  await cache.put(path, page);

  const wanted = new Set([path, ...assets].map((url) => new URL(url, location.href).href));
  for (const request of await cache.keys()) if (!wanted.has(request.url)) await cache.delete(request);
}

const inTime = (answer: Promise<Response>, ms: number) =>
  Promise.race([answer.catch(() => null), new Promise<null>((resolve) => setTimeout(resolve, ms, null))]);

let tapFailedAt = 0;

/** Next fetches a tapped page's data with no time limit. When that fails it loads the whole page, which ends below. */
async function dataOrFailure(request: Request): Promise<Response> {
  const answer = await inTime(fetch(request), PATIENCE_MS);
  if (!answer) tapFailedAt = Date.now();
  return answer ?? Response.error();
}

async function pageOrShell(request: Request): Promise<Response> {
  const page = fetch(request);
  const answer = await inTime(page, Date.now() - tapFailedAt < SECOND_TRY_MS ? SECOND_TRY_MS : PATIENCE_MS);
  if (answer && answer.status < 502) return answer;

  const shell = (await (await caches.open(CACHE)).keys()).find((kept) => SHELL.test(pathOf(kept)));
  return shell ? Response.redirect(shell.url) : page;
}

async function keptOrFetched(request: Request): Promise<Response> {
  return (await caches.match(request.url, { cacheName: CACHE, ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(worker.skipWaiting()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => SHELL.test(event.data) && event.waitUntil(keepShell(event.data)));

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const path = pathOf(request);
  const isPageLoad = request.mode === "navigate" && request.method === "GET";
  const isTap = request.method === "GET" && request.headers.has("rsc") && !request.headers.has("next-router-prefetch");
  if (isPageLoad && NURSE_PAGE.test(path)) event.respondWith(pageOrShell(request));
  else if (isTap && NURSE_PAGE.test(path)) event.respondWith(dataOrFailure(request));
  else if (isPageLoad ? SHELL.test(path) : path.startsWith("/_next/static/")) event.respondWith(keptOrFetched(request));
});

export {};
