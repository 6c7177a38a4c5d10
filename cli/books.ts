import type { Pool } from "@/db/client";
import { connect } from "@/db/client";
import { SetupError } from "@/lib/platform/env";
import { openDatabase } from "./database";
import { readDemoSettings } from "./demo-settings";

const UNDEFINED_TABLE = "42P01";

/** Reads the books, which needs no encryption key. */
export async function withBooks<Result>(read: (pool: Pool) => Promise<Result>): Promise<Result> {
  const database = await openDatabase(readDemoSettings());
  const pool = connect(database.url);
  try {
    return await read(pool).catch((error) => {
      throw error.cause?.code === UNDEFINED_TABLE
        ? new SetupError("This database does not have Balinyaar's tables.")
        : error;
    });
  } finally {
    await pool.$client.end();
    await database.stop();
  }
}
