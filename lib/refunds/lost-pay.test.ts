import { randomUUID } from "node:crypto";
import { addHours, addMinutes, subHours } from "date-fns";
import { expect } from "vitest";
import { imposePenalty } from "@/lib/payouts/clawbacks";
import { makeVisitGood } from "@/lib/payouts/make-good";
import { closeAccount } from "@/lib/privacy/erasures";
import { resolveAlert } from "@/lib/support/alert-queue";
import { owedTo, pay, twoMoreHours, visitsOf } from "@/test/changes";
import { finishCases } from "@/test/privacy";
import { approve, cancel, decide, dueToNurses, propose, refundsByVisit } from "@/test/refunds";
import { approveWhatIsDue, arrive, aStaff, booked, deliver, leave, NIGHT_PAY, NIGHT_PRICE } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";

const [HALF, HALF_PAY] = [NIGHT_PRICE / 2n, NIGHT_PAY / 2n];
const ONE_NIGHT = { days: ["2026-12-21"] };

const halfOf = ({ startsAt }) => ({ checkOutAt: addHours(startsAt, 6) });

/** What finance is being asked to make good. */
const asked = async (world) =>
  (
    await world.column(`select evidence_json ->> 'amountIrr' from support_alerts
      where status = 'open' and type in ('made_visit_refunded', 'pay_refunded') order by id`)
  ).map(BigInt);

/** She stays a minute of the first night, and the family cancels the second late, for half. */
async function cancelledLate(world) {
  const scene = await booked(world);
  const [first, second] = scene.visits;
  const owner = await aStaff(world, "super_admin");
  await world.advanceTo(addMinutes(first.startsAt, 5));
  await arrive(scene.nurse, first);
  await world.advance(1);
  await leave(scene.nurse, first);
  await world.advanceTo(subHours(second.startsAt, 2));
  expect(await cancel(scene.family.ctx, scene.code)).toBe(HALF);
  await approve(world, owner);
  return { ...scene, first, second, owner };
}

test("a free cancellation that was refunded before its no-show was reversed can be made good, once", async ({
  world,
}) => {
  const { nurse, first, second, owner } = await cancelledLate(world);
  await decide(owner, first, "nurse_no_show");
  await approve(world, owner);
  await decide(owner, first, "delivered");
  expect([await refundsByVisit(world), await asked(world)]).toEqual([[0n, NIGHT_PRICE], [HALF_PAY]]);

  await decide(owner, first, "nurse_no_show");
  expect(await asked(world)).toEqual([]);
  await refusedAs(makeVisitGood(owner, second), "state_changed");

  await decide(owner, first, "delivered");
  await makeVisitGood(owner, second);
  await refusedAs(makeVisitGood(owner, second), "state_changed");
  // What finance has given her is neither taken back nor left unpayable.
  await decide(owner, first, "nurse_no_show");
  await approve(world, owner);
  await world.advance(72 * 60);
  expect([await asked(world), await owedTo(world, nurse), await dueToNurses(owner)]).toEqual([[], HALF_PAY, HALF_PAY]);
  expect(await world.problems()).toEqual([]);
});

test("a reversal that comes before the approval costs nobody anything", async ({ world }) => {
  const { first, owner } = await cancelledLate(world);
  await decide(owner, first, "nurse_no_show");
  await decide(owner, first, "delivered");
  expect([await refundsByVisit(world), await asked(world)]).toEqual([[0n, HALF], []]);
});

test("a family that left for free after a no-show keeps its refund when she is cleared, and finance is asked", async ({
  world,
}) => {
  const { family, code, visits } = await booked(world);
  const [[first, second], owner] = [visits, await aStaff(world, "super_admin")];
  await world.advanceTo(subHours(second.startsAt, 2));
  await decide(owner, first, "nurse_no_show");
  expect(await cancel(family.ctx, code)).toBe(NIGHT_PRICE);
  await decide(owner, first, "delivered");
  expect([await refundsByVisit(world), await asked(world)]).toEqual([[0n, NIGHT_PRICE], [HALF_PAY]]);
  await decide(owner, first, "nurse_no_show");
  expect(await asked(world)).toEqual([]);

  await decide(owner, first, "delivered");
  await makeVisitGood(owner, second);
  await world.advance(72 * 60);
  expect(await dueToNurses(owner)).toBe(NIGHT_PAY);
  await approve(world, owner, (await world.column("select code from refunds where status = 'requested'"))[0]);
  expect(await dueToNurses(owner)).toBe(NIGHT_PAY + HALF_PAY);
  await approveWhatIsDue(world, owner);
  expect(await world.problems()).toEqual([]);
});

async function compensated(world) {
  const scene = await cancelledLate(world);
  await world.advance(72 * 60);
  await approveWhatIsDue(world, scene.owner);
  await decide(scene.owner, scene.first, "nurse_no_show");
  expect(await refundsByVisit(world)).toEqual([NIGHT_PRICE, NIGHT_PRICE]);
  return scene;
}

test("a reversal also withdraws the refund of compensation that she has been paid", async ({ world }) => {
  const { first, owner } = await compensated(world);
  await decide(owner, first, "delivered");
  expect([await refundsByVisit(world), await asked(world)]).toEqual([[0n, HALF], []]);
});

test("if that refund has become her debt, finance is told once", async ({ world }) => {
  const { first, second, owner } = await compensated(world);
  await approve(world, owner);
  await decide(owner, first, "delivered");
  expect(await asked(world)).toEqual([HALF_PAY]);
  await refusedAs(makeVisitGood(owner, second), "pay_became_debt");

  const [code] = await world.column("select code from support_alerts where type = 'pay_refunded'");
  await resolveAlert(owner, { code, notes: "بدهی بخشیده شد" });
  await decide(owner, first, "present");
  expect(await asked(world)).toEqual([]);
});

test.for([
  ["nurse_no_show", "family_no_show", NIGHT_PAY, NIGHT_PAY],
  ["nurse_no_show", "pro_rata", HALF_PAY, HALF_PAY],
  ["pro_rata", "delivered", HALF_PAY, NIGHT_PAY],
] as const)(
  "after %s was refunded, %s leaves her what it would have",
  async ([was, is, lostIrr, payIrr], { world }) => {
    const { nurse, visits } = await booked(world, ONE_NIGHT);
    const [[visit], owner] = [visits, await aStaff(world, "super_admin")];
    const rule = (decision) => decide(owner, visit, decision, decision === "pro_rata" ? halfOf(visit) : {});
    await deliver(world, nurse, visit);
    await rule(was);
    await approve(world, owner);
    await rule(is);
    await world.advance(72 * 60);
    expect([await asked(world), await dueToNurses(owner)]).toEqual([[lostIrr], 0n]);

    await makeVisitGood(owner, visit);
    await world.advance(72 * 60);
    expect([await dueToNurses(owner), await world.problems()]).toEqual([payIrr, []]);
  },
);

test("a refund for a complaint is not undone by a finding", async ({ world }) => {
  const scene = await booked(world, ONE_NIGHT);
  const [[visit], owner] = [scene.visits, await aStaff(world, "super_admin")];
  await deliver(world, scene.nurse, visit);
  await approve(world, owner, await propose(owner, scene, visit, HALF));
  await decide(owner, visit, "delivered");
  expect(await asked(world)).toEqual([]);
});

test("extra time that was made good is still paid when its visit is found not to have been made", async ({ world }) => {
  const { family, nurse, visits } = await booked(world, ONE_NIGHT);
  const [[visit], owner] = [visits, await aStaff(world, "super_admin")];
  const code = await twoMoreHours(nurse, visit);
  await pay(world, family, code);
  const [extra] = await visitsOf({ family, code });
  await deliver(world, nurse, { ...visit, endsAt: extra.endsAt });
  await world.advance(1);
  await decide(owner, extra, "nurse_no_show");
  await approve(world, owner);
  await decide(owner, extra, "delivered");
  await makeVisitGood(owner, extra);

  await decide(owner, visit, "nurse_no_show");
  await world.advance(72 * 60);
  expect([await dueToNurses(owner), await world.problems()]).toEqual([NIGHT_PAY / 6n, []]);
});

test("a nurse who has been erased is neither owed pay that could never reach her, nor fined", async ({ world }) => {
  const { nurse, code, visits } = await booked(world, ONE_NIGHT);
  const owner = await aStaff(world, "super_admin");
  await world.advanceTo(addHours(visits[0].endsAt, 1));
  await decide(owner, visits[0], "nurse_no_show");
  await approve(world, owner);
  await closeAccount(nurse.ctx);
  for (const days of [15, 4, 4]) {
    await finishCases(world, owner);
    await world.advance(days * 24 * 60);
  }
  expect(await world.column("select status from erasures")).toEqual(["done"]);

  await decide(owner, visits[0], "delivered");
  await refusedAs(makeVisitGood(owner, visits[0]), "nurse_erased");
  const fine = { submissionKey: randomUUID(), bookingCode: code, amountIrr: 1_000_000n };
  await refusedAs(imposePenalty(owner, fine), "nurse_erased");
  expect(await owedTo(world, nurse)).toBe(0n);
});
