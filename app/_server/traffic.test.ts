import { once } from "node:events";
import { Agent, createServer, get } from "node:http";
import { expect } from "vitest";
import { test } from "@/test/world";
import { watchTraffic } from "./traffic";

test("a connection that is busy when the server stops is closed after its next answer", async ({ world }) => {
  const traffic = watchTraffic(world.runtime.env, world.runtime.log);
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}/api/ready`;
  async function arrive(agent) {
    const asked = get(url, { agent });
    const [, response] = await once(server, "request");
    return async () => {
      response.end();
      const [answer] = await once(asked, "response");
      await once(answer.resume(), "end");
      return answer.headers.connection;
    };
  }
  const proxy = new Agent({ keepAlive: true, maxSockets: 1 });
  const [answerSlow, answerFirst] = [await arrive(false), await arrive(proxy)];

  const drained = traffic.drain();
  await answerFirst();
  expect(await (await arrive(proxy))()).toBe("close");
  await answerSlow();
  await drained;
});
