import { expect } from "vitest";
import { approveWhatIsDue, aStaff, booked, deliver, NIGHT_PAY } from "@/test/scenes";
import { test, untilBlocked } from "@/test/world";

test("a batch that waits for one visit holds no other, and then pays both", async ({ world }) => {
  const { nurse, visits } = await booked(world, { days: ["2026-12-21", "2026-12-22"] });
  for (const visit of visits) await deliver(world, nurse, visit);
  await world.advance(73 * 60);
  const finance = await aStaff(world, "finance");

  let approving;
  await world.sql.begin(async (other) => {
    await other`select from booking_sessions where code = ${visits[1].code} for no key update`;
    approving = approveWhatIsDue(world, finance);
    await untilBlocked(world, 1);
    await other`select from booking_sessions where code = ${visits[0].code} for no key update nowait`;
  });
  await approving;
  expect(await world.column("select net_amount_irr::text from nurse_payouts")).toEqual([String(2n * NIGHT_PAY)]);
});
