import { AsyncLocalStorage } from "node:async_hooks";
import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect } from "vitest";
import { aStaff } from "@/test/scenes";
import { test } from "@/test/world";
import { remembered } from "./remembered";
import { transact } from "./transaction";

test("a list is read once, and again after staff write, inside a transaction, or after a failure", async ({
  world,
}) => {
  let reads = 0;
  const list = (ctx = world.visitor()) => remembered(ctx, "list", async () => ++reads);
  const admin = await aStaff(world, "admin");
  expect(await Promise.all([list(), list()])).toEqual([1, 1]);
  expect(await transact(admin, list)).toBe(2);
  expect(await list()).toBe(3);

  await expect(remembered(admin, "other", () => Promise.reject(new Error("down")))).rejects.toThrow("down");
  expect(await remembered(admin, "other", async () => "up")).toBe("up");
});

test("a kept list does not keep the request that read it", async ({ world }) => {
  const list = () => remembered(world.visitor(), "list", async () => ["Tehran"]);
  async function readInRequest() {
    const request = {};
    await new AsyncLocalStorage().run(request, list);
    return new WeakRef(request);
  }
  const request = await readInRequest();

  setFlagsFromString("--expose-gc");
  await setImmediate();
  runInNewContext("gc")();
  expect(request.deref()).toBeUndefined();
  expect(await list()).toEqual(["Tehran"]);
});
