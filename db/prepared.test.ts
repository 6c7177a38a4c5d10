import { sql } from "drizzle-orm";
import { expect } from "vitest";
import { transact } from "@/lib/platform/transaction";
import { whenOf } from "@/lib/search/criteria";
import { findNurses } from "@/lib/search/find-nurses";
import { searchNurses } from "@/lib/search/search-nurses";
import { test } from "@/test/world";
import { createAdmission, MOST_PREPARED } from "./prepared";

const preparedOn = async ({ db }, containing) =>
  (await db.execute(sql`select from pg_prepared_statements where strpos(statement, ${containing}) > 0`)).length;

test("paging through a search prepares one statement, however many pages there are", async ({ world }) => {
  await transact(world.visitor(), async (tx) => {
    for (let page = 2; page <= 40; page++)
      for (let again = 0; again < 3; again++) await findNurses(tx, { city: "tehran", page });
    expect(await preparedOn(tx, "recursive shelf")).toBe(1);
  });
});

test("searches by time, the longest there are, share one prepared statement whatever they filter by", async ({
  world,
}) => {
  await transact(world.visitor(), async (tx) => {
    const when = await whenOf(tx, [new Date("2027-01-05T16:30:00Z")]);
    for (const filter of [{}, { gender: "male" }, { districtIds: [1, 2] }, { categoryId: 1, optionIds: [1] }])
      await searchNurses(tx, { cityId: 1, when, ...filter }, 1);
    expect(await preparedOn(tx, "recursive shelf")).toBe(1);
  });
});

test("a connection holds a bounded number of statements, however many kinds of query it runs", async ({ world }) => {
  await transact(world.system, async (tx) => {
    for (let kind = 0; kind < 2 * MOST_PREPARED; kind++)
      for (let again = 0; again < 3; again++)
        await tx.db.execute(sql`select ${sql.raw(String(kind))} + ${again} as numbered`);
    expect(await preparedOn(tx, "as numbered")).toBeGreaterThan(MOST_PREPARED / 2);
    expect(await preparedOn(tx, "as numbered")).toBeLessThanOrEqual(MOST_PREPARED);
  });
});

test("a query that asks to be prepared is, the first time", async ({ world }) => {
  const statements = await world.runtime.pool.$client.begin(async (tx) => {
    await tx.unsafe("select $1::int as asked", [1], { prepare: true });
    await tx.unsafe("select $1::int as unasked", [1]);
    return tx.unsafe("select statement from pg_prepared_statements where statement like '%asked'").values();
  });
  expect(statements.flat()).toEqual(["select $1::int as asked"]);
});

test("a query that becomes frequent once the places are taken gets one in the next hour", () => {
  let elapsedMs = 0;
  const admits = createAdmission(() => elapsedMs);
  const thrice = (query) => [admits(query), admits(query), admits(query)];
  for (let kind = 0; kind < MOST_PREPARED; kind++) expect(thrice(`select ${kind}`)).toEqual([false, false, true]);
  expect(thrice("select 'late'")).toEqual([false, false, false]);
  elapsedMs += 3_600_000;
  expect(thrice("select 'late'")).toEqual([false, false, true]);
});
