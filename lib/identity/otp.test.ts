import { expect } from "vitest";
import { changeSettings } from "@/lib/settings/settings";
import { aStaff, contextOf, newPhone, signIn } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { sendCode } from "./otp";

test("sends that the provider refused do not lock the phone out once it recovers", async ({ world }) => {
  const phone = newPhone();
  world.fault("kavenegar.lookup", "refuse", 8);
  for (let tries = 0; tries < 8; tries++) await refusedAs(sendCode(world.visitor(), { phone }), "sms_unavailable");
  expect((await contextOf(world, await signIn(world, phone))).actor.kind).toBe("newcomer");
});

test("tries have a bound of their own, which passes in minutes", async ({ world }) => {
  const phone = newPhone();
  world.fault("kavenegar.lookup", "refuse", 15);
  for (let tries = 0; tries < 15; tries++) await refusedAs(sendCode(world.visitor(), { phone }), "sms_unavailable");
  await refusedAs(sendCode(world.visitor(), { phone }), "rate_limited");
  await world.skip(5);
  expect(await sendCode(world.visitor(), { phone })).toMatchObject({ mayNotArrive: false });
});

test("a locked phone's tries use up nothing of its carrier's address", async ({ world }) => {
  await changeSettings(await aStaff(world, "admin"), { otp_per_address_per_hour: 6 });
  const [carrier, phone] = [() => world.visitor({ ip: "127.0.0.9" }), newPhone()];
  for (let sent = 0; sent < 5; sent++) await sendCode(carrier(), { phone }).then(() => world.skip(1));
  for (let tries = 0; tries < 20; tries++) await refusedAs(sendCode(carrier(), { phone }), "rate_limited");
  expect(await sendCode(carrier(), { phone: newPhone() })).toMatchObject({ mayNotArrive: false });
});

test("someone who once signed in and chose no role can be made staff, and that session ends", async ({ world }) => {
  const phone = newPhone();
  const earlier = await signIn(world, phone);
  expect((await aStaff(world, "support", phone)).actor).toMatchObject({ kind: "staff", roles: ["support"] });
  expect((await contextOf(world, earlier)).actor.kind).toBe("anonymous");
});
