import { expect } from "vitest";
import { myEarnings } from "@/lib/payouts/earnings";
import { listMyTickets } from "@/lib/support/my-tickets";
import { familyBooking } from "@/lib/visits/family-visits";
import { approve, cancel } from "@/test/refunds";
import { aFamily, aStaff, booked, deliver } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { disputeFile, listDisputes } from "./dispute-queue";
import { openDispute, resolveDispute } from "./disputes";
import { recordRefundPaid } from "./settle-by-hand";

const complain = ({ ctx }, visit) =>
  openDispute(ctx, { code: visit.code, reason: "left_early", body: "ساعت چهار رفت" });
const pay = async (nurse) => (await myEarnings(nurse.ctx)).unpaid.map(({ owedIrr, hold }) => hold ?? owedIrr).reverse();
const statusOf = async ({ family, code }) => (await familyBooking(family.ctx, code)).status;

test.for([
  ["none", null, [15_300_000n, 15_300_000n]],
  ["part", 6_000_000n, [10_200_000n, 15_300_000n]],
  ["full", null, [15_300_000n]],
])("a dispute holds its own visit alone, and ends with %s refund", async ([outcome, amountIrr, left], { world }) => {
  const scene = await booked(world);
  const { family, nurse, visits } = scene;
  await deliver(world, nurse, visits[0], null);
  await complain(family, visits[0]);
  await deliver(world, nurse, visits[1]);
  await world.advance(72 * 60);
  expect([await pay(nurse), await statusOf(scene)]).toEqual([["disputed", 15_300_000n], "disputed"]);
  expect((await listMyTickets(nurse.ctx, 1)).items.map(({ topic }) => topic)).not.toContain("dispute");

  const [support, finance] = [await aStaff(world, "support"), await aStaff(world, "finance")];
  const [{ code }] = (await listDisputes(support, "open", 1)).items;
  await refusedAs(disputeFile(finance, code), "forbidden");
  expect(await disputeFile(support, code)).toMatchObject({
    complaint: { messages: [{ body: "ساعت چهار رفت" }] },
    visit: { checkOutAt: visits[0].endsAt },
  });
  expect(await world.column("select actor_kind from audit_logs where action = 'clinical_read'")).toEqual(["staff"]);

  const resolution = { code, outcome, amountIrr, answer: "بررسی شد" };
  await resolveDispute(support, resolution);
  await refusedAs(resolveDispute(support, resolution), "state_changed");
  if (outcome !== "none") {
    expect((await pay(nurse))[0]).toBe("refund_undecided");
    await approve(world, finance);
  }
  expect([await pay(nurse), await statusOf(scene), await world.problems()]).toEqual([left, "closed", []]);
});

test("a visit is disputed once, by its own family, inside its window", async ({ world }) => {
  const { family, nurse, visits } = await booked(world);
  await refusedAs(complain(family, visits[0]), "dispute_window_closed");
  for (const visit of visits) await deliver(world, nurse, visit);
  await refusedAs(complain(await aFamily(world), visits[1]), "not_found");
  await refusedAs(complain(nurse, visits[1]), "forbidden");
  await world.skip(48 * 60);
  await refusedAs(complain(family, visits[0]), "dispute_window_closed");
  const twoTaps = await Promise.allSettled([1, 2].map(() => complain(family, visits[1])));
  expect(twoTaps.map(({ reason }) => reason?.code).sort()).toEqual(["already_disputed", undefined]);
});

test("a late cancellation's fee can be disputed, for no more than was kept", async ({ world }) => {
  const { family, nurse, code, visits } = await booked(world, { days: ["2026-12-20"] });
  const owner = await aStaff(world, "super_admin");
  await cancel(family.ctx, code);
  await approve(world, owner);
  await complain(family, visits[0]);
  const [dispute] = (await listDisputes(owner, "open", 1)).items;
  await refusedAs(
    resolveDispute(owner, { ...dispute, outcome: "part", amountIrr: 9_000_010n, answer: "…" }),
    "refund_too_large",
  );
  await resolveDispute(owner, { ...dispute, outcome: "full", answer: "…" });
  await recordRefundPaid(owner, { code: await approve(world, owner), reference: "PAYA-1" });
  expect([await pay(nurse), (await familyBooking(family.ctx, code)).money.refundedIrr]).toEqual([[], 18_000_000n]);
  expect(await world.problems()).toEqual([]);
});
