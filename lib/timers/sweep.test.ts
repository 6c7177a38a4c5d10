import { expect } from "vitest";
import { requested } from "@/test/scenes";
import { test } from "@/test/world";
import { sweep } from "./sweep";

test("more sweeps at once than there are connections all finish, and handle each row once", async ({ world }) => {
  await requested(world);
  await world.skip(24 * 60);
  const results = await Promise.all(Array.from({ length: 15 }, () => sweep(world.runtime)));
  expect(results.map(({ handled }) => handled).filter(Boolean)).toEqual([1]);
});
