import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unseal } from "@/db/keyring";

/** Every row of every table as text, as a backup would hold it. */
export async function dumpOf(world, except = []) {
  const tables = await world.column("select tablename from pg_tables where schemaname = 'public'");
  const dump = {};
  for (const table of tables.filter((name) => !except.includes(name))) {
    dump[table] = (await world.column(`select to_json(row)::text from ${table} row order by 1`)).join("\n");
  }
  return dump;
}

export async function sealedValuesOf(world) {
  const columns =
    await world.sql`select table_name, column_name from information_schema.columns where domain_name = 'sealed_text'`.values();
  const values = {};
  for (const [table, column] of columns) {
    const sealed = await world.column(`select ${column} from ${table} where ${column} is not null`);
    values[`${table}.${column}`] = sealed.map((value) => `"${unseal(value)}"`).join("\n");
  }
  return values;
}

export function storedFilesOf(world) {
  const files = readdirSync(world.variables.BALINYAAR_FILES_DIR, { recursive: true, withFileTypes: true }).filter(
    (entry) => entry.isFile(),
  );
  return files.map((file) => readFileSync(join(file.parentPath, file.name), "latin1")).join("\n");
}
