import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { SetupError } from "@/lib/platform/env";

/** Listens for a moment and returns the port, which the system chooses when given 0. */
async function tryPort(port: number): Promise<number> {
  const server = createServer().listen(port, "127.0.0.1");
  await once(server, "listening");
  const address = server.address() as AddressInfo;
  await once(server.close(), "close");
  return address.port;
}

export const freePort = () => tryPort(0);

export async function requireFreePort(port: number): Promise<void> {
  await tryPort(port).catch((error: NodeJS.ErrnoException) => {
    const problem = error.code === "EADDRINUSE" ? "is already in use" : `cannot be opened (${error.code})`;
    throw new SetupError(`Port ${port} ${problem}. The demo needs PORT and PORT + 1: set PORT to another number.`);
  });
}
