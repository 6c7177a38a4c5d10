import { sql } from "drizzle-orm";
import type { Runtime } from "./runtime";

export function databaseAnswers(runtime: Runtime): Promise<boolean> {
  return runtime.pool.execute(sql`select 1`).then(
    () => true,
    () => false,
  );
}
