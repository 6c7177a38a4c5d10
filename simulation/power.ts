import type { Pool } from "@/db/client";

export class Aborted extends Error {
  override readonly name = "Aborted";
}

/** For an error as thrown, or as the logger describes it. Drizzle wraps whatever a query throws. */
export function isAbort(error: unknown): boolean {
  const { name, type, cause } = Object(error);
  return name === "Aborted" || type === "Aborted" || (cause !== undefined && isAbort(cause));
}

/** The app's power switch. */
export type Power = { isOn: boolean };

type Client = Pick<Pool["$client"], "unsafe">;

function guardQueries(client: Client, requirePower: () => void): void {
  const { unsafe } = client;
  client.unsafe = ((query, parameters, options) => {
    requirePower();
    // Prepared, which saves a round trip on each query and changes no result.
    return unsafe(query, parameters, { ...options, prepare: true });
  }) as Client["unsafe"];
}

/**
 * While the power is off, no query leaves this pool and no transaction commits. To the database that is a process that
 * died, whatever its `catch` blocks go on to try.
 */
export function wireToPower({ $client: client }: Pool, power: Power): void {
  function requirePower(): void {
    if (!power.isOn) throw new Aborted();
  }

  guardQueries(client, requirePower);
  const { begin } = client;
  client.begin = ((work: (transaction: Client) => Promise<unknown>) =>
    begin(async (transaction) => {
      guardQueries(transaction, requirePower);
      const result = await work(transaction);
      requirePower();
      return result;
    })) as typeof begin;
}
