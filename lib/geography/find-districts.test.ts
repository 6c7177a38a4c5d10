import { expect } from "vitest";
import { test } from "@/test/world";
import { findDistricts } from "./find-districts";
import { listDistricts } from "./places";

test("a place is found however it is spelled or introduced", async ({ world }) => {
  const districts = await listDistricts(world.system, "tehran");
  const expected = {
    قيطرية: [1],
    "منطقۀ ۳": [3],
    "منطقه سه": [3],
    "میدان ونک": [3],
    "منطقه بیست و دو": [22],
    میدان: [],
  };
  for (const [typed, numbers] of Object.entries(expected))
    expect(
      findDistricts(districts, typed).map(({ number }) => number),
      typed,
    ).toEqual(numbers);
});
