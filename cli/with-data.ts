import type { Pool } from "@/db/client";
import { connectWithKeys } from "@/db/key-holders";
import { type Keyring, keyringFor } from "@/db/keyring";
import { type Storage, storageFor } from "@/lib/files/storage";
import { type DataEnv, readDataEnv } from "@/lib/platform/env";
import { findVariables } from "./find-variables";
import { createShutdown } from "./shutdown";

type Data = { env: DataEnv; pool: Pool; keyring: Keyring; storage: Storage };

/** Opens the database, the files and the keys, which takes no provider's credentials. */
export async function withData<Result>(work: (data: Data) => Promise<Result>): Promise<Result> {
  // A script must not take work that was stopped for work that finished.
  const shutdown = createShutdown({ signalExitCode: 1 });
  try {
    const env = readDataEnv(await findVariables(shutdown));
    const pool = connectWithKeys(env);
    return await work({ env, pool, keyring: keyringFor(env), storage: storageFor(env) }).finally(() =>
      pool.$client.end(),
    );
  } finally {
    await shutdown.stopAll();
  }
}
