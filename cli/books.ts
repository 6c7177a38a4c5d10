import { connect, type Pool } from "@/db/client";
import { readDemoSettings } from "@/demo/settings";
import { noTables } from "@/lib/keys/key-check";
import { openDatabase } from "./database";

const UNDEFINED_TABLE = "42P01";

/** Reads the books, which needs no encryption key. */
export async function withBooks<Result>(read: (pool: Pool) => Promise<Result>): Promise<Result> {
  const database = await openDatabase(readDemoSettings());
  const pool = connect(database.url);
  try {
    return await read(pool).catch((error) => {
      throw error.cause?.code === UNDEFINED_TABLE ? noTables() : error;
    });
  } finally {
    await pool.$client.end();
    await database.stop();
  }
}
