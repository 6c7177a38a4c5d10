import { expect } from "vitest";
import { refusedAs, test } from "@/test/world";
import { limitAddress } from "./rate-limit";

const ONCE = { uses: 1, minutes: 10 };

test("an address's allowance is shared by its IPv6 network and by its IPv4 spellings, and by nobody else", async ({
  world,
}) => {
  const from = (ip) => limitAddress(world.visitor({ ip }), "test", ONCE);
  for (const [first, again] of [
    ["2001:db8:0:1::1", "2001:0DB8::1:a:b:c:d"],
    ["2001:db8:0:2::1", "2001:db8:0:2:ffff::"],
    ["192.0.2.1", "::ffff:192.0.2.1"],
    ["192.0.2.2", "192.0.2.2"],
  ]) {
    await from(first);
    await refusedAs(from(again), "rate_limited", { minutes: 10 });
  }
  await world.skip(10);
  await expect(from("192.0.2.1")).resolves.toBeUndefined();
});
