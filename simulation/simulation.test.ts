import { randomUUID } from "node:crypto";
import { join } from "node:path";
import postgres from "postgres";
import { expect, inject, test } from "vitest";
import { accepted, atBank } from "@/test/scenes";
import { test as inWorld } from "@/test/world";
import { createDice } from "./dice";
import { simulateCommand } from "./flags";
import { Aborted, isAbort, wireToPower } from "./power";
import { simulate } from "./simulate";
import { compare } from "./verdict/compare";
import { neverReached } from "./verdict/coverage";
import { add } from "./verdict/figures";

// One step at a time, so that no race can make this run differ from the last.
test("a short run through faults and aborts loses no rial and leaves nothing unfinished", { timeout: 180_000 }, async ({
  onTestFinished,
}) => {
  const name = `simulation_${randomUUID().replaceAll("-", "")}`;
  const admin = postgres(inject("postgresUrl"), { max: 1 });
  await admin`create database ${admin(name)} template migrated strategy file_copy`;
  onTestFinished(async () => {
    await admin`drop database ${admin(name)} with (force)`;
    await admin.end();
  });

  const { problems, steps, counts, totals } = await simulate({
    databaseUrl: inject("postgresUrl").replace(/postgres$/, name),
    filesDir: join(inject("scratchDir"), name),
    seed: 4,
    steps: 250,
    concurrency: 1,
  });

  expect(problems).toEqual({});
  expect(steps).toBe(250);
  expect(counts.Visits["judged for fairness"]).toBeGreaterThan(10);
  for (const heading of ["Aborts", "Calls spoiled"])
    expect(Math.max(...Object.values(counts[heading]))).toBeGreaterThan(0);
  expect(totals.filter(({ outsideIrr }) => outsideIrr > 0n).map(({ figure }) => figure)).toEqual(
    expect.arrayContaining(["taken by card", "taken in instalments", "refunded by card", "transferred by Jibit"]),
  );
});

inWorld("once the power is cut at a provider call, not even a catch block reaches the database", async ({ world }) => {
  const bank = await atBank(world, await accepted(world));
  await bank.choose("pay");
  wireToPower(world.runtime.pool, {
    get isOn() {
      return world.providers.payments[0].status !== "VERIFIED";
    },
  });

  await expect(bank.comeBack()).rejects.toSatisfy(isAbort);
  expect(await world.column("select status from payment_transactions")).toEqual(["verifying"]);
  expect(await world.column("select processing_status from payment_webhook_events")).toEqual(["received"]);
});

inWorld("a transaction that is open when the power is cut does not commit", async ({ world }) => {
  const power = { isOn: true };
  wireToPower(world.runtime.pool, power);
  const work = world.runtime.pool.transaction(async (db) => {
    await db.execute("update payment_gateways set priority = 9");
    power.isOn = false;
  });
  await expect(work).rejects.toBeInstanceOf(Aborted);
  expect(await world.column("select distinct priority from payment_gateways")).toEqual([1]);
});

test("two mistakes that cancel out in the total are both reported", () => {
  const [outside, ledger] = [new Map(), new Map()];
  add(outside, "transferred by Jibit", "N-1", 500);
  add(ledger, "transferred by Jibit", "N-2", 500n);
  expect(compare(outside, ledger).differences).toEqual([
    "transferred by Jibit, N-1: 500 in fact, 0 by the ledger",
    "transferred by Jibit, N-2: 0 in fact, 500 by the ledger",
  ]);
});

test("what a run never reached is named", () => {
  const missed = neverReached({ "Ledger events": { capture: 3, penalty: 0 } });
  expect(missed).toEqual(expect.arrayContaining(["Ledger events: penalty", "Final states: refunds: rejected"]));
  expect(missed).not.toContain("Ledger events: capture");
});

test("dice depend on their name alone", () => {
  expect(createDice(7, "round", 3).digits(100)).toBe(createDice(7, "round", 3).digits(100));
  expect(createDice(7, "round", 3).digits(100)).not.toBe(createDice(8, "round", 3).digits(100));
});

test.for(["--steps=0", "--steps=1e3", "--seed=-1", "--seed=x", "--concurrency=33"])(
  "%s is refused in words",
  (flag) => {
    const command = simulateCommand()
      .exitOverride()
      .configureOutput({ writeErr: () => {} });
    expect(() => command.parse([flag], { from: "user" })).toThrow(/must be a whole number from/);
  },
);
