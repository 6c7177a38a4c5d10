import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { keyringFor } from "@/db/keyring";
import { sealedColumns } from "@/db/sealed-columns";
import { rowsIn, tablesOf } from "@/lib/operations/backup-format";

/** Backups, each with a `content.json` of what it held. */
export const RELEASES = fileURLToPath(new URL("../fixtures/releases", import.meta.url));
/** What each release offered to other programs, and how it answered them. */
export const INTERFACES = fileURLToPath(new URL("../fixtures/interfaces", import.meta.url));

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

/** The backup that was saved with money and visits on their way. The providers' side and the clock are beside it. */
export const inFlightFolderOf = (release) => join(RELEASES, `${release}-in-flight`);

/** A later release adds rows to these by migrating. */
const DEFINED_BY_CODE = ["status_transitions", "roles", "platform_configs"];

/** Each table's size, each account's balance, and a digest of what each sealed column says. */
export async function contentOf({ pool, env }) {
  const sql = pool.$client;
  const content = { rows: {}, sealed: {}, balances: {} };
  for (const table of await tablesOf(sql))
    if (!DEFINED_BY_CODE.includes(table)) content.rows[table] = await rowsIn(sql, table);

  for (const { table, column } of await sealedColumns(pool)) {
    const values = await sql`select ${sql(column)} from ${sql(table)} where ${sql(column)} is not null`.values();
    const plain = values.flat().map(keyringFor(env).unseal).sort();
    // Each test run points the gateways at its own sandbox.
    if (plain.length > 0 && table !== "payment_gateways")
      content.sealed[`${table}.${column}`] = createHash("sha256").update(plain.join("\n")).digest("hex").slice(0, 16);
  }
  const balances = await sql`
    select account_type, sum(case direction when 'debit' then amount_irr else -amount_irr end)::text
    from ledger_entries group by 1 order by 1`.values();
  return { ...content, balances: Object.fromEntries(balances) };
}
