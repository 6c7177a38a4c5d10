import { expect, vi } from "vitest";
import { silenceOf } from "@/lib/providers/silence";
import { changeSettings } from "@/lib/settings/settings";
import {
  accepted,
  approveWhatIsDue,
  aStaff,
  atBank,
  booked,
  openAlerts,
  payable,
  requested,
  texted,
} from "@/test/scenes";
import { test } from "@/test/world";
import { keepTime } from "./scheduler";
import { sweep, sweepLane } from "./sweep";

test("more sweeps at once than there are connections all finish, and handle each row once", async ({ world }) => {
  // Its SMS would be a second row.
  await changeSettings(await aStaff(world, "super_admin"), { sms_notices_enabled: false });
  await requested(world);
  await world.skip(24 * 60);
  const results = await Promise.all(Array.from({ length: 15 }, () => sweep(world.runtime)));
  expect(results.map(({ handled }) => handled).filter(Boolean)).toEqual([1]);
});

const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 20 });
const callsOf = (world, name) => world.logs.filter((line) => line.includes(`"call":"${name}"`)).length;

/** Orders whose payers walked away, all due to be asked about. */
async function abandonedOrders(world, count) {
  const scene = await accepted(world, { days: ["2027-01-10"] });
  for (let made = 0; made < count; made++) await atBank(world, scene, { inInstalments: true });
}

test("with SnappPay and Jibit hanging, a card payment buys its booking and a late nurse is reported", async ({
  world,
}) => {
  await payable(world, { days: ["2026-12-20"] });
  const { visits } = await booked(world, { days: ["2026-12-24"] });
  await world.advanceTo(visits[0].startsAt);
  world.fault("jibit.transferor", "down");
  await approveWhatIsDue(world, await aStaff(world, "finance"));
  await abandonedOrders(world, 6);
  await (await atBank(world, await accepted(world, { days: ["2027-01-11"] }))).choose("pay_and_leave");

  for (const target of ["snapppay.login", "jibit.transferor"]) world.fault(target, "hang");
  await world.skip(50);
  const running = keepTime(world.runtime);
  await until(async () => expect(await world.column("select count(*)::int from bookings")).toEqual([3]));
  await until(async () => expect(await texted(world, "balinyaarNurseLate2")).toHaveLength(1));
  // Neither has timed out yet, so both lanes were still waiting all along.
  expect(await world.column("select lane from silent_lanes")).toEqual([]);

  world.runtime.stopping.abort();
  world.providers.faults = [];
  await running;
  expect(await openAlerts(world)).toContain("nurse_late");
});

test("a lane waits on four rows at once, rests when they fail, then tries one, and takes up the rest when it answers", async ({
  world,
}) => {
  await abandonedOrders(world, 12);
  await world.skip(1);
  const before = callsOf(world, "snapppay.login");
  const tried = async (seconds) => {
    await world.skip(seconds / 60);
    await sweepLane(world.runtime, "snapppay");
    return callsOf(world, "snapppay.login") - before;
  };

  world.fault("snapppay.login", "hang", 100);
  const hanging = tried(0);
  await until(() => expect(world.providers.faults[0].times).toBe(96));
  await world.sql`insert into silent_lanes values ('snapppay', 2, ${world.system.now}, ${world.system.now})`;
  world.fault("snapppay.login", "off");
  expect(await hanging).toBe(4);

  world.fault("snapppay.login", "refuse");
  expect(await tried(59)).toBe(4);
  // Each refusal is logged twice: as an answer, and as one that cannot be read.
  expect(await tried(1)).toBe(6);
  world.fault("snapppay.login", "off");
  await tried(60);
  expect([callsOf(world, "snapppay.status"), await world.column("select 1 from silent_lanes")]).toEqual([12, []]);
});

test("a silence that no row is left to end is forgotten", async ({ world }) => {
  world.fault("kavenegar.lookup", "down");
  await requested(world, { days: ["2026-12-28"] });
  for (let tries = 0; tries < 4; tries++) await world.advance(20);
  expect(await silenceOf(world.system, "kavenegar")).toBeDefined();
  await world.skip(3 * 24 * 60);
  expect(await silenceOf(world.system, "kavenegar")).toBeUndefined();
});
