import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BUGS, plant } from "./bugs";

test.for(BUGS)("can still be planted: $name", (bug) => {
  const source = readFileSync(bug.file, "utf8");
  expect(plant(bug, source)).not.toBe(source);
});
