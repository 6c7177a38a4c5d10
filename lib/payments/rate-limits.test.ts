import { expect } from "vitest";
import { createRequest } from "@/lib/booking/create-request";
import { systemContext } from "@/lib/platform/context";
import { accepted, aFamily, aNurse, atBank, requestFor } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { receiveCallback } from "./receive-callback";

test("a family makes 30 requests an hour, and another family is not held up", async ({ world }) => {
  const [family, nurse] = [await aFamily(world), await aNurse(world)];
  const request = requestFor(family, nurse);
  for (let count = 1; count <= 30; count++) await createRequest(family.ctx, request);
  await refusedAs(createRequest(family.ctx, request), "rate_limited");
  const other = await aFamily(world);
  expect((await createRequest(other.ctx, requestFor(other, nurse))).code).toMatch(/^BY-/);
});

test("a family opens the bank's page 30 times an hour", async ({ world }) => {
  const scene = await accepted(world);
  for (let count = 1; count <= 30; count++) await atBank(world, scene);
  await refusedAs(atBank(world, scene), "rate_limited");
});

test("a payer behind an address that has flooded the callbacks still gets the booking", async ({ world }) => {
  await (await atBank(world, await accepted(world))).choose("pay");
  const carrier = systemContext(world.runtime, { ip: "192.0.2.1" });
  const callback = (Authority) =>
    receiveCallback(carrier, { provider: "zarinpal", fields: { Authority, Status: "OK" } });
  await Promise.all(Array.from({ length: 600 }, () => refusedAs(callback("?"), "invalid_input")));

  await refusedAs(callback(world.providers.payments[0].authority), "rate_limited");
  await world.advance(5);
  expect(await world.column("select status from bookings")).toEqual(["confirmed"]);
});
