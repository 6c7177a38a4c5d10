import { expect } from "vitest";
import { aRota, atNight } from "@/test/incidents";
import { test } from "@/test/world";
import { closeIncident } from "./work";

test.for([
  ["died", ["death_reported"]],
  ["hospital", ["admission_reported"]],
  ["treated_at_home", []],
])("closing one as %s asks staff about the visits to come: %j", async ([outcome, types], { world }) => {
  const { first } = await aRota(world);
  const { code, report } = await atNight(world, { days: ["2026-12-21", "2026-12-22"] });
  await closeIncident(first.ctx, { ...(await report("fall")), outcome, words: "با خانواده صحبت شد" });
  expect(
    await world.sql`select type, code from (select type, booking_id from support_alerts where status = 'open') alerts
      join bookings on bookings.id = booking_id`,
  ).toEqual(types.map((type) => ({ type, code })));
  // The alert decides nothing by itself.
  expect([
    await world.column("select status from booking_sessions order by starts_at"),
    await world.column("select count(death_confirmed_at)::int from patients"),
  ]).toEqual([["in_progress", "scheduled"], [0]]);
});
