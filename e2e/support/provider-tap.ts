import { once } from "node:events";
import { createServer, request as forward } from "node:http";
import { buffer } from "node:stream/consumers";

/** Stands between the app and the sandbox. It lists every call, and can hold back the reply to one. */
export async function tapProviders(sandboxUrl) {
  const calls = [];
  const traps = new Set();

  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const body = await buffer(request).catch(() => null);
    if (!body) return;
    const call = `${method} ${url} ${body}`;
    calls.push(call);
    const [answer] = await once(forward(sandboxUrl + url, { method, headers, agent: false }).end(body), "response");
    const reply = await buffer(answer);

    const trap = [...traps].find(({ pattern }) => pattern.test(call));
    if (traps.delete(trap)) await new Promise(trap.spring);
    response.writeHead(answer.statusCode, answer.headers).end(reply);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    count: (pattern) => calls.filter((call) => pattern.test(call)).length,
    /** Resolves when the provider has done the work of the next such call, to the function that lets its reply go. */
    holdReplyTo: (pattern) => new Promise((spring) => traps.add({ pattern, spring })),
    close: () => server.close().closeAllConnections(),
  };
}
