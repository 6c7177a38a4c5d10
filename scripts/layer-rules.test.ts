import { expect, test } from "vitest";
import { breachesIn } from "./layer-rules";

test.each([
  ["db/schema/visits.ts", 'import type { Tx } from "@/lib/platform/transaction";', "lib/platform is not below db"],
  ["lib/booking/holds.ts", 'export { cancel } from "../refunds/cancel";', "lib/refunds is not below lib/booking"],
  ["lib/visits/a.ts", 'await import("@/demo/people");', "demo is not below lib/visits"],
  ["lib/visits/a.ts", 'import "@/test/world";', "test is not below lib/visits"],
  ["app/page.tsx", 'import { state } from "@/sandbox/state";', "sandbox is not below app"],
  ["app/page.tsx", 'import { users } from "@/db/schema";', "writes no SQL"],
  ["components/ui/a.tsx", 'import { eq } from "drizzle-orm";', "writes no SQL"],
  ["lib/iran/a.ts", 'import { readFile } from "node:fs";', "does no I/O"],
  ["lib/unheard-of/a.ts", "", "give lib/unheard-of its place"],
])("%s may not hold: %s", (file, source, objection) => {
  expect(breachesIn(file, source)).toEqual([expect.stringContaining(objection)]);
});

test("a file may import its neighbours, lower folders and packages", () => {
  const source = ["../columns", "@/lib/vocabulary/people", "drizzle-orm"].map((path) => `import {} from "${path}";`);
  expect(breachesIn("db/schema/visits.ts", source.join("\n"))).toEqual([]);
});
