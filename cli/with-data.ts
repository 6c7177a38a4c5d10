import type { Pool } from "@/db/client";
import { type Keyring, keyringFor } from "@/lib/platform/crypto";
import { type DataEnv, readDataEnv } from "@/lib/platform/env";
import { connectWithKeys } from "@/lib/platform/key-holders";
import { type Storage, storageFor } from "@/lib/platform/storage";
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
