import { checkBooks } from "@/lib/books/check-books";
import { storageFor } from "@/lib/files/storage";
import { restore } from "@/lib/operations/restore";
import { createContext, systemContext } from "@/lib/platform/context";
import { createRuntime } from "@/lib/platform/runtime";
import { watch } from "../stage";
import type { World } from "../world";
import { backupFolderOf, type Disaster } from "./moment";
import { doneTwice, movesOf } from "./paid-twice";
import { passDays, recover } from "./recover";

/** Goes back to the moment of the disaster, restores the older backup beside the run's database, and says what went wrong. */
export async function playRestore(lost: World, disaster: Disaster): Promise<string[]> {
  const url = new URL(lost.databaseUrl);
  url.pathname += "_restored";
  const database = lost.sql(url.pathname.slice(1));
  await lost.sql`create database ${database} template template0`;
  const { env, clock, log } = lost.runtime;
  const runtime = createRuntime({ ...env, DATABASE_URL: url.href }, { clock, log });
  const sql = watch(url.href);

  try {
    lost.clock.now = disaster.at;
    Object.assign(lost.providers, structuredClone(disaster.providers));
    await restore(
      { pool: runtime.pool, storage: storageFor(env), keyring: runtime.keyring },
      backupFolderOf(lost),
      disaster.at,
    );
    const world = {
      ...lost,
      runtime,
      sql,
      system: systemContext(runtime),
      support: createContext(runtime, lost.support.actor),
      finance: createContext(runtime, lost.finance.actor),
    };

    await passDays(world, 1);
    const whileHeld = movesOf(world.providers) === movesOf(disaster.providers) ? [] : ["money moved while it was held"];
    await recover(world, disaster);
    const books = (await checkBooks(runtime.pool)).flatMap(({ check, problems }) =>
      problems.map((one) => `${check}: ${one}`),
    );
    return [...whileHeld, ...(await doneTwice(world, disaster)), ...books];
  } finally {
    await Promise.all([runtime.close(), sql.end()]);
    await lost.sql`drop database ${database} with (force)`;
  }
}
