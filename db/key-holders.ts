import { sql } from "drizzle-orm";
import { type Addresses, connect, connectPooled, type Database, directOf, isPooled, type Pool } from "./client";
import { type Keyring, type Keys, keyringFor } from "./keyring";

// Each connection's name says which keys its process holds. PostgreSQL thus keeps the list of running processes, and
// the list is right again by itself after either side crashes.

const PREFIX = "balinyaar:";

/** Four letters, because a name is cut off at 63. */
const tagOf = (keyring: Keyring, keyId: string) => keyring.fingerprintOf(keyId).slice(0, 4);

export function connectWithKeys(env: Keys & Addresses): Pool {
  const keyring = keyringFor(env);
  const name = PREFIX + keyring.keyIds.map((keyId) => tagOf(keyring, keyId)).join();
  return isPooled(env) ? connectPooled(env, name) : connect(env.DATABASE_URL, name);
}

/** The driver reopens a lost connection only for a query, and beside a pooler hours may pass without a direct one. */
export async function stayListed(pool: Pool): Promise<void> {
  if (directOf(pool) !== pool) await directOf(pool).execute(sql`select 1`);
}

/** What the processes connected to this database can do with our newest key, and where each connects from. */
export async function keyHolders(db: Database, keyring: Keyring) {
  const holders = await db.execute<{ name: string; address: string }>(sql`
    select distinct application_name as name, coalesce(host(client_addr), 'an unknown address') as address
    from pg_stat_activity where datname = current_database() and starts_with(application_name, ${PREFIX})`);
  return holders.map(({ name, address }) => {
    const place = name.slice(PREFIX.length).split(",").indexOf(tagOf(keyring, keyring.newestId));
    return { address, opens: place >= 0, seals: place === 0 };
  });
}
