import { randomInt } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { SetupError } from "@/lib/platform/env";

const LOOPBACK = "127.0.0.1";

/** Below the ports that the system hands out, any of which another program could be given before ours listens. */
const SPARE_PORTS = [10_100, 20_000] as const;

async function tryPort(port: number, host = LOOPBACK): Promise<void> {
  const server = createServer().listen(port, host);
  await once(server, "listening");
  await once(server.close(), "close");
}

export async function freePort(): Promise<number> {
  for (;;) {
    const port = randomInt(...SPARE_PORTS);
    try {
      await tryPort(port);
      return port;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    }
  }
}

/** With no host, it is one of the demo's two. */
export async function requireFreePort(port: number, host?: string): Promise<void> {
  const advice = host
    ? "Set PORT or --host to another."
    : "The demo needs PORT and PORT + 1: set PORT to another number.";
  await tryPort(port, host).catch((error: NodeJS.ErrnoException) => {
    const problem = error.code === "EADDRINUSE" ? "is already in use" : `cannot be opened (${error.code})`;
    throw new SetupError(`Port ${port} ${problem}. ${advice}`);
  });
}
