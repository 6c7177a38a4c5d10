import { expect } from "vitest";
import { withdrawRequest } from "@/lib/booking/withdraw-request";
import { myEarnings } from "@/lib/payouts/earnings";
import { accepted, aStaff, atBank, booked, openAlerts, payable } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { familyPayment, paymentConcernOf } from "./family-payment";
import { listUnreturned, recordManualReturn } from "./return-payment";
import { instalmentOffer } from "./start-payment";

const INSTALMENTS = { inInstalments: true };
const CAPTURED = {
  escrow_held: 32_400_000n,
  bnpl_fee_expense: 3_600_000n,
  platform_revenue: -5_400_000n,
  nurse_payable: -30_600_000n,
  vat_expense: 540_000n,
  vat_payable: -540_000n,
};

/** Ours, the order's row, and SnappPay's. */
async function standings(world) {
  const ours = await world.column(`select p.status || ' ' || b.status from payment_transactions p
    join bnpl_transactions b on b.payment_transaction_id = p.id order by p.id`);
  return ours.map((status, index) => `${status} ${world.providers.orders[index]?.status}`);
}

async function paid(world, scene) {
  const page = await atBank(world, scene, INSTALMENTS);
  await page.choose("pay");
  return page;
}

async function expectOneBooking(world) {
  expect(await standings(world)).toEqual(["succeeded settled SETTLE"]);
  expect(await world.balances()).toEqual(CAPTURED);
  expect(await world.problems()).toEqual([]);
}

test("an order is verified and settled in rials, once for 20 callbacks, and its commission is our expense", async ({
  world,
}) => {
  const page = await paid(world, await accepted(world));
  await Promise.all(Array.from({ length: 20 }, () => page.comeBack()));
  await expectOneBooking(world);
  expect(page.order.amount).toBe(36_000_000);
  expect(await world.column("select bnpl_commission_irr from invoices")).toEqual(["3600000"]);
  expect(world.logs.filter((line) => line.includes('"level":50'))).toEqual([]);
});

test("the nurse's amount and date are the same as by card", async ({ world }) => {
  const byCard = await booked(world, { days: ["2026-12-21"] });
  const inInstalments = await payable(world, { days: ["2026-12-21"], ...INSTALMENTS });
  const [earned] = (await myEarnings(inInstalments.nurse.ctx)).unpaid;
  expect(earned).toMatchObject({
    owedIrr: 15_300_000n,
    payableAt: new Date(byCard.visits[0].endsAt.getTime() + 72 * 3_600_000),
  });
  expect(await world.column("select distinct nurse_payout_amount from bookings")).toEqual(["15300000"]);
});

test.for([
  ["snapppay.eligible", "refuse"],
  ["snapppay.eligible", "down"],
  ["snapppay.login", "refuse"],
])("with %s at %s there is no offer, and the card still works", async ([target, mode], { world }) => {
  const scene = await accepted(world);
  expect(await instalmentOffer(scene.family.ctx, scene.code)).toMatchObject({
    description: expect.stringContaining("۹۰۰٬۰۰۰"),
  });
  world.fault(target, mode);
  expect(await instalmentOffer(scene.family.ctx, scene.code)).toBeNull();
  await refusedAs(atBank(world, scene, INSTALMENTS), "instalments_unavailable");
  await atBank(world, scene);
  expect(await world.column("select is_installment from payment_transactions")).toEqual([false]);
});

test("a token that is refused charges nothing", async ({ world }) => {
  world.fault("snapppay.token", "refuse");
  await refusedAs(atBank(world, await accepted(world), INSTALMENTS), "instalments_unavailable");
  expect(await standings(world)).toEqual(["failed failed undefined"]);
});

test("forged callbacks meet 1011 and block nothing, and a payment with no callback is found", async ({ world }) => {
  const page = await atBank(world, await accepted(world), INSTALMENTS);
  await page.comeBack("OK");
  await page.comeBack("FAILED");
  expect(await standings(world)).toEqual(["pending token_issued PENDING"]);
  await page.choose("pay_and_leave");
  await world.advance(1);
  await expectOneBooking(world);
});

test("a family that gives up at SnappPay is told so, pays by card, and the order is let go", async ({ world }) => {
  const scene = await accepted(world);
  const page = await atBank(world, scene, INSTALMENTS);
  await page.choose("cancel");
  const { paymentCode } = await page.comeBack("FAILED");
  expect((await familyPayment(scene.family.ctx, paymentCode)).outcome).toBe("not_paid");
  expect(await paymentConcernOf(scene.family.ctx, scene.code)).toBeNull();

  const bank = await atBank(world, scene);
  await bank.choose("pay");
  await bank.comeBack();
  await world.advance(24 * 60);
  expect(await standings(world)).toEqual(["failed failed PENDING"]);
  expect(world.logs.join()).not.toContain("snapppay.revert");
  expect(await paymentConcernOf(scene.family.ctx, scene.code)).toBeNull();
});

test.for([
  ["never opened the page", null],
  ["left it unfinished", "leave"],
])("an order whose payer %s is not paid, and is neither verified nor reverted", async ([, choice], { world }) => {
  const page = await atBank(world, await accepted(world), INSTALMENTS);
  if (choice) await page.choose(choice);
  await world.advance(45);
  expect(await world.column("select status from booking_requests")).toEqual(["payment_deadline_expired"]);
  await world.advance(24 * 60);
  expect([await standings(world), await openAlerts(world)]).toEqual([["failed failed PENDING"], []]);
  expect(world.logs.join()).not.toMatch(/snapppay\.(verify|revert)/);
});

test.for([
  ["snapppay.verify", "lost_reply"],
  ["snapppay.verify", "down"],
  ["snapppay.settle", "lost_reply"],
  ["snapppay.settle", "down"],
  ["snapppay.status", "down"],
])("%s at %s still ends in one booking", async ([target, mode], { world }) => {
  const page = await paid(world, await accepted(world));
  world.fault(target, mode, 1);
  await page.comeBack();
  await world.advance(1);
  await expectOneBooking(world);
});

test("a late payment is reverted, even when the reply is lost", async ({ world }) => {
  const scene = await accepted(world);
  const page = await atBank(world, scene, INSTALMENTS);
  await world.advance(46);
  await page.choose("pay");
  world.fault("snapppay.revert", "lost_reply", 1);
  const { paymentCode } = await page.comeBack();
  expect(await standings(world)).toEqual(["released reverted REVERT"]);
  expect((await familyPayment(scene.family.ctx, paymentCode)).outcome).toBe("going_back");
  expect(await world.balances()).toEqual({});
});

test.for([
  ["pay_and_leave", "released reverted REVERT"],
  ["leave", "failed failed PENDING"],
])("an order that we gave up on gets one last look: after %s it is %s", async ([choice, standing], { world }) => {
  const page = await atBank(world, await accepted(world), INSTALMENTS);
  await world.advance(4 * 24 * 60);
  expect(await standings(world)).toEqual(["failed failed PENDING"]);
  await page.choose(choice);
  await world.advance(24 * 60);
  expect(await standings(world)).toEqual([standing]);
  expect(await world.column("select next_check_at from payment_transactions")).toEqual([null]);
});

test("of two orders both paid, one books and the other is reverted", async ({ world }) => {
  const scene = await accepted(world);
  const tabs = [await paid(world, scene), await paid(world, scene)];
  await Promise.all(tabs.map((tab) => tab.comeBack()));
  await world.advance(1);
  expect((await standings(world)).sort()).toEqual(["released reverted REVERT", "succeeded settled SETTLE"]);
});

test("an order for another amount is reverted and reported", async ({ world }) => {
  const page = await paid(world, await accepted(world));
  page.order.amount = 3_600_000;
  await page.comeBack();
  expect(await standings(world)).toEqual(["released reverted REVERT"]);
  expect(await openAlerts(world)).toEqual(["payment_amount_mismatch"]);
});

async function stuckInVerify(world) {
  const scene = await accepted(world);
  const page = await paid(world, scene);
  world.fault("snapppay.settle", "down");
  await page.comeBack();
  await withdrawRequest(scene.family.ctx, scene);
}

test.for(["off", "crash", "slow"])(
  "an order that settles by itself and buys nothing is cancelled (cancel: %s)",
  async (mode, { world }) => {
    await stuckInVerify(world);
    world.fault("snapppay.cancel", mode, 1);
    await world.advance(150);
    await world.advance(15);
    expect(await standings(world)).toEqual(["returned cancelled CANCEL"]);
    expect(await world.balances()).toEqual({ escrow_held: 0n, refund_payable: 0n, bnpl_fee_expense: 0n });
    expect(await world.problems()).toEqual([]);
  },
);

test("a cancel with no answer is never repeated: finance takes over, and records the return", async ({ world }) => {
  await stuckInVerify(world);
  world.fault("snapppay.cancel", "down", 1);
  await world.advance(150);
  const finance = await aStaff(world, "finance");
  const [code] = await world.column("select code from payment_transactions");
  await refusedAs(recordManualReturn(finance, { code, reference: "SP-1" }), "state_changed");
  for (let polls = 0; polls < 3; polls++) await world.advance(15);
  expect(await standings(world)).toEqual(["returning settled SETTLE"]);
  expect(await listUnreturned(finance)).toMatchObject([{ code, amountIrr: 36_000_000n }]);

  await refusedAs(recordManualReturn(await aStaff(world, "support"), { code, reference: "SP-1" }), "forbidden");
  await recordManualReturn(finance, { code, reference: "SP-1" });
  expect([await openAlerts(world), await listUnreturned(finance), await world.problems()]).toEqual([[], [], []]);
  // No statement will ever settle this order, so its commission must not stay in clearing.
  expect(await world.balances()).toEqual({ escrow_held: 0n, refund_payable: 0n, bnpl_fee_expense: 0n });
});

test.for(["cancel", "leave"])(
  "an order left unpaid (%s) never blocks the card, even with verify down",
  async (choice, { world }) => {
    const scene = await accepted(world);
    const page = await atBank(world, scene, INSTALMENTS);
    await page.choose(choice);
    world.fault("snapppay.verify", "down");
    await (choice === "cancel" ? page.comeBack("FAILED") : world.advance(1));
    expect(await paymentConcernOf(scene.family.ctx, scene.code)).not.toBe("confirming");

    const bank = await atBank(world, scene);
    await bank.choose("pay");
    await bank.comeBack();
    expect(await world.column("select status from bookings")).toEqual(["confirmed"]);
  },
);

test.for(["snapppay.status", "snapppay.revert"])(
  "an order paid after we gave up on it is still reverted when %s is down at the payer's return",
  async (target, { world }) => {
    const page = await atBank(world, await accepted(world), INSTALMENTS);
    await world.advance(25 * 60);
    expect(await standings(world)).toEqual(["failed failed PENDING"]);

    await page.choose("pay");
    world.fault(target, "down", 1);
    await page.comeBack();
    await world.advance(24 * 60);
    expect(world.providers.orders[0].status).toBe("REVERT");
    await world.advance(24 * 60);
    expect([await world.column("select next_check_at from payment_transactions"), await openAlerts(world)]).toEqual([
      [null],
      [],
    ]);
  },
);
