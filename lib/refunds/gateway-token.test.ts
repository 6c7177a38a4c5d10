import { expect } from "vitest";
import { gatewayInput } from "@/lib/providers/inputs";
import { listGateways, saveGateway } from "@/lib/providers/manage-gateways";
import { approve, approveOnly, cancel, refundStatuses } from "@/test/refunds";
import { aStaff, booked, openAlerts } from "@/test/scenes";
import { API_KEY } from "@/test/setting";
import { test } from "@/test/world";

const DAY = 24 * 60;

async function renewing(world) {
  const owner = await aStaff(world, "super_admin");
  const { code, settings, nameFa, nameEn } = (await listGateways(owner)).items[0];
  const typed = {
    code,
    provider: "zarinpal",
    nameFa,
    nameEn,
    priority: "1",
    maxAmountIrr: "100000000",
    isActive: true,
  };
  const secrets = { clientId: "7", clientSecret: API_KEY, refreshToken: API_KEY };
  await saveGateway(owner, gatewayInput.parse({ ...typed, settings: { ...settings, ...secrets } }));
  return owner;
}

async function cancelled(world, day) {
  const { family, code } = await booked(world, { days: [day] });
  await cancel(family.ctx, code);
}

test("the refund token is renewed before it runs out, each time with the refresh token that came last", async ({
  world,
}) => {
  const owner = await renewing(world);
  const tokens = new Set();
  for (const days of [0, 8, 8]) {
    await world.advance(days * DAY);
    tokens.add(world.providers.zarinpalTokens.access);
  }
  expect(tokens.size).toBe(3);
  await cancelled(world, "2027-02-01");
  await approve(world, owner);
  expect(await refundStatuses(world)).toEqual(["succeeded"]);
  expect(world.logs.join()).not.toContain(world.providers.zarinpalTokens.refresh);
});

test("two refunds that find it run out renew it once", async ({ world }) => {
  const owner = await renewing(world);
  await world.advance(0);
  await world.skip(16 * DAY);
  for (const day of ["2027-02-01", "2027-02-02"]) await cancelled(world, day);
  await Promise.all((await world.column("select code from refunds")).map((code) => approveOnly(world, owner, code)));
  expect(world.providers.refunds).toHaveLength(2);
  expect(world.logs.filter((line) => line.includes("zarinpal.token"))).toHaveLength(2);
});

test("a renewal that is refused tells finance until one works, and one with no answer tells nobody", async ({
  world,
}) => {
  await renewing(world);
  world.fault("zarinpal.token", "down", 1);
  await world.advance(0);
  expect(await openAlerts(world)).toEqual([]);
  world.fault("zarinpal.token", "refuse", 1);
  await world.advance(60);
  expect(await openAlerts(world)).toEqual(["gateway_token_refused"]);
  await world.advance(60);
  expect(await openAlerts(world)).toEqual([]);
});
