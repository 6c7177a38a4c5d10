import { expect } from "vitest";
import { aForm, approve, approveOnly, cancel, latestRefund, propose, refundStatuses } from "@/test/refunds";
import { aStaff, booked, openAlerts, payable } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { approveRefund } from "./approve-refund";
import { familyRefunds, listRefunds, refundDetail } from "./refund-queue";
import { advanceRefund } from "./send-refund";
import { recordRefundFound, recordRefundNotMade, recordRefundPaid, resendRefund } from "./settle-by-hand";

const THREE_NIGHTS = { days: ["2026-12-22", "2026-12-23", "2026-12-24"] };
const atZarinpal = (world) => world.providers.refunds.map(({ amount }) => amount);

/** Three nights booked and the first of them cancelled, its refund not yet approved. */
async function oneCancelled(world, options = {}) {
  const scene = await booked(world, { ...THREE_NIGHTS, ...options });
  await cancel(scene.family.ctx, scene.code, [scene.visits[0]]);
  return { ...scene, finance: await aStaff(world, "finance"), refund: { code: await latestRefund(world) } };
}

/** After the minute that a card refund takes. */
async function expectAllPaid(world) {
  await world.advance(1);
  expect(new Set(await refundStatuses(world))).toEqual(new Set(["succeeded"]));
  expect([(await world.balances()).refund_payable, await openAlerts(world), await world.problems()]).toEqual([
    0n,
    [],
    [],
  ]);
}

test("a card refund is approved by finance alone, leaves once however often it is pushed, and closes its ticket", async ({
  world,
}) => {
  const { family, code, finance, refund } = await oneCancelled(world);
  const approval = { ...refund, shownAmountIrr: 18_000_000n };
  expect(await refundDetail(finance, refund.code)).toMatchObject({
    feeLegIrr: 2_700_000n,
    nurseLegIrr: 15_300_000n,
    clawbackIrr: 0n,
    notes: null,
  });
  await refusedAs(approveRefund(await aStaff(world, "support"), approval), "forbidden");
  await refusedAs(approveRefund(family.ctx, approval), "forbidden");
  await refusedAs(approveRefund(finance, { ...refund, shownAmountIrr: 10n }), "refund_changed");

  const taps = await Promise.allSettled([1, 2, 3].map(() => approveRefund(finance, approval)));
  await Promise.all([1, 2, 3].map(() => advanceRefund(world.system, 1)));
  expect(taps.filter(({ status }) => status === "fulfilled")).toHaveLength(1);
  await expectAllPaid(world);
  expect(atZarinpal(world)).toEqual([18_000_000]);
  expect(await familyRefunds(family.ctx, code)).toMatchObject([{ reference: "900000", expectedOn: "2026-12-21" }]);
  expect(await world.column("select status from tickets where category = 'refund'")).toEqual(["closed"]);
});

test("a card refund is followed until ZarinPal has paid it, under its own reference and with its fee", async ({
  world,
}) => {
  const { finance, refund } = await oneCancelled(world);
  await approveOnly(world, finance);
  expect([await refundStatuses(world), world.providers.refunds[0].status]).toEqual([["processing"], "PENDING"]);
  await expectAllPaid(world);
  expect(await refundDetail(finance, refund.code)).toMatchObject({ feeIrr: 3000n });
  expect(await world.column("select gateway_refund_reference from refunds")).toEqual([world.providers.refunds[0].id]);
  expect((await world.balances()).psp_fee_expense).toBe(123_000n);
});

test.for(["lost_reply", "crash"])(
  "a card refund that ends in %s is never resent, and is found in its payment's timeline",
  async (mode, { world }) => {
    const { finance, refund } = await oneCancelled(world);
    world.fault("zarinpal.refund", mode, 1);
    await approveOnly(world, finance);
    await refusedAs(resendRefund(finance, { ...aForm(), ...refund }), "state_changed");
    await world.advance(5);
    await expectAllPaid(world);
    expect(atZarinpal(world)).toEqual([18_000_000]);
  },
);

test("one that takes days is followed through a silence, and finance is told after three", async ({ world }) => {
  const { finance } = await oneCancelled(world, { days: ["2027-01-10"] });
  world.fault("zarinpal.refund", "slow", 1);
  await approve(world, finance);
  world.fault("zarinpal.session", "down", 1);
  await world.advance(120);
  expect([await refundStatuses(world), await openAlerts(world)]).toEqual([["processing"], []]);
  await world.advance(72 * 60);
  expect(await openAlerts(world)).toContain("refund_stuck");
  await world.advance(48 * 60);
  expect([await refundStatuses(world), await openAlerts(world)]).toEqual([["succeeded"], []]);
});

test("one in a state that nobody can explain waits for finance to look in the panel", async ({ world }) => {
  const { finance, refund } = await oneCancelled(world);
  await approveOnly(world, finance);
  world.providers.refunds[0].status = "REVERSED";
  await world.advance(1);
  expect((await listRefunds(finance, "waiting", 1)).items).toMatchObject([{ waitingFor: "confirmation" }]);
  await recordRefundPaid(finance, { ...refund, reference: "900000" });
  await expectAllPaid(world);
});

test("one that the bank rejects has used up its payment's one refund, and goes by bank transfer", async ({ world }) => {
  const { finance, refund } = await oneCancelled(world);
  world.fault("zarinpal.bank", "refuse", 1);
  await approve(world, finance);
  expect(await refundStatuses(world)).toEqual(["failed bank_rejected"]);
  await refusedAs(resendRefund(finance, { ...aForm(), ...refund }), "gateway_refund_used");
  await recordRefundPaid(finance, { ...refund, reference: "PAYA-2" });
  await expectAllPaid(world);
});

test("of two refunds of one card payment approved at once, one waits for a bank transfer", async ({ world }) => {
  const { family, code, visits, finance } = await oneCancelled(world);
  await cancel(family.ctx, code, [visits[1]]);
  await Promise.all(
    (await world.column("select code from refunds")).map((refund) => approveOnly(world, finance, refund)),
  );
  await world.advance(1);
  const [later] = (await listRefunds(finance, "waiting", 1)).items;
  expect([later.waitingFor, atZarinpal(world)]).toEqual(["transfer", [18_000_000]]);
  await refusedAs(resendRefund(finance, { ...aForm(), code: later.code }), "gateway_refund_used");
  await recordRefundPaid(finance, { code: later.code, reference: "PAYA-3" });
  await expectAllPaid(world);
});

test("a wallet that covers the refund but not its fee is reported, and the refund leaves once it is topped up", async ({
  world,
}) => {
  const { finance } = await oneCancelled(world);
  world.providers.refundWalletIrr = 18_000_000;
  await approve(world, finance);
  await world.advance(120);
  expect([await refundStatuses(world), await openAlerts(world)]).toEqual([["approved"], ["refund_wallet_short"]]);
  world.providers.refundWalletIrr += 3000;
  await world.advance(30);
  await expectAllPaid(world);
});

test.for([
  ["got no answer", (world) => world.fault("zarinpal.refund", "down", 1)],
  ["lost its sender", (world) => world.fault("zarinpal.session", "down", 1)],
])("one that %s and is not in the timeline goes again only on finance's word", async ([, spoil], { world }) => {
  const { finance, refund } = await oneCancelled(world);
  spoil(world);
  await approve(world, finance);
  await world.sql`update refunds set status = 'processing', sent_at = queued_at`;
  await world.advance(5);
  await world.advance(40);
  expect([await refundStatuses(world), atZarinpal(world)]).toEqual([["failed not_made"], []]);
  await resendRefund(finance, { ...aForm(), ...refund });
  await expectAllPaid(world);
  expect(atZarinpal(world)).toEqual([18_000_000]);
});

test.for([
  ["says that it was made", (finance, refund) => recordRefundFound(finance, { ...refund, reference: "900000" })],
  ["sends it again", (finance, refund) => resendRefund(finance, { ...aForm(), ...refund })],
])(
  "one that was wrongly recorded as not made is put right, and paid once, when finance %s",
  async ([, act], { world }) => {
    const { finance, refund } = await oneCancelled(world);
    world.fault("zarinpal.refund", "lost_reply", 1);
    await approveOnly(world, finance);
    world.fault("zarinpal.session", "down");
    await world.advance(45);
    await recordRefundNotMade(finance, { ...aForm(), ...refund });
    world.fault("zarinpal.session", "off");

    await act(finance, refund);
    await expectAllPaid(world);
    expect([atZarinpal(world), await world.column("select refund_channel from refunds")]).toEqual([
      [18_000_000],
      ["psp_card"],
    ]);
  },
);

test("a gateway that cannot be reached is tried again, and after 40 minutes given up on", async ({ world }) => {
  const { finance, refund } = await oneCancelled(world);
  world.fault("zarinpal.session", "down");
  await approve(world, finance);
  await world.advance(5);
  expect(await refundStatuses(world)).toEqual(["approved"]);
  await world.advance(35);
  expect(await refundStatuses(world)).toEqual(["failed unreachable"]);

  world.fault("zarinpal.session", "down", 1);
  await resendRefund(finance, { ...aForm(), ...refund });
  await world.advance(5);
  await expectAllPaid(world);
});

test.for([
  ["zarinpal.refund", 18_000_000n, "declined"],
  ["zarinpal.session", 18_000_000n, "access_refused"],
  ["zarinpal.request", 19_990n, "below_minimum"],
])(
  "a refund that %s will not make (%s) stays owed, and goes by bank transfer",
  async ([target, amountIrr, failure], { world }) => {
    const scene = await payable(world, { days: ["2026-12-21"] });
    const finance = await aStaff(world, "finance");
    world.fault(target, "refuse");
    const code = await approve(world, finance, await propose(finance, scene, scene.visits[0], amountIrr));
    expect(await refundStatuses(world)).toEqual([`failed ${failure}`]);
    expect((await world.balances()).refund_payable).toBe(-amountIrr);

    await recordRefundPaid(finance, { code, reference: "PAYA-77" });
    await expectAllPaid(world);
    expect(await world.column("select amount_irr from ledger_entries where custody = 'bank'")).toEqual([
      String(amountIrr),
    ]);
  },
);

test("finance may choose a bank transfer for a card payment, and never for instalments", async ({ world }) => {
  const card = await oneCancelled(world);
  await approve(world, card.finance, null, { isManual: true });
  await world.advance(60);
  expect([await refundStatuses(world), atZarinpal(world)]).toEqual([["approved"], []]);
  await recordRefundPaid(card.finance, { ...card.refund, reference: "PAYA-1" });
  await expectAllPaid(world);

  await oneCancelled(world, { inInstalments: true });
  await refusedAs(approve(world, card.finance, null, { isManual: true }), "instalments_not_by_hand");
});

test("refunds of one order approved at once go one at a time, by update and then by cancel", async ({ world }) => {
  const { family, code, visits, order, finance } = await oneCancelled(world, { inInstalments: true });
  await cancel(family.ctx, code, [visits[1]]);
  await Promise.all((await world.column("select code from refunds")).map((refund) => approve(world, finance, refund)));
  await world.advance(1);
  expect(order).toMatchObject({ status: "SETTLE", amount: 18_000_000 });
  // Ten banking days, past two Fridays and the holiday of 2 Dey.
  expect((await familyRefunds(family.ctx, code))[0].expectedOn).toBe("2027-01-02");

  await cancel(family.ctx, code);
  await approve(world, finance);
  await expectAllPaid(world);
  expect(order.status).toBe("CANCEL");
  expect(await world.sql`select status, reverted_amount_irr from bnpl_transactions`).toEqual([
    { status: "cancelled", reverted_amount_irr: "54000000" },
  ]);
  expect(new Set(Object.values(await world.balances()))).toEqual(new Set([0n]));
});

test.for(["lost_reply", "crash", "slow"])(
  "an update that ends in %s is settled by the order's status",
  async (mode, { world }) => {
    const { order, finance } = await oneCancelled(world, { inInstalments: true });
    world.fault("snapppay.update", mode, 1);
    await approve(world, finance);
    expect(await refundStatuses(world)).toEqual([mode === "slow" ? "approved" : "processing"]);
    await world.advance(5);
    await expectAllPaid(world);
    expect(order.amount).toBe(36_000_000);
  },
);

test("a cancel that never reached SnappPay is not repeated without finance", async ({ world }) => {
  const { family, code, order } = await booked(world, { ...THREE_NIGHTS, inInstalments: true });
  const finance = await aStaff(world, "finance");
  await cancel(family.ctx, code);
  world.fault("snapppay.cancel", "down", 1);
  const refund = await approve(world, finance);
  await world.advance(35);
  expect(await refundStatuses(world)).toEqual(["processing"]);
  await world.advance(5);
  expect([await refundStatuses(world), order.status]).toEqual([["failed not_made"], "SETTLE"]);
  await refusedAs(resendRefund(finance, { ...aForm(), code: refund, cancelsWholeOrder: true }), "state_changed");
  await resendRefund(finance, { ...aForm(), code: refund });
  await expectAllPaid(world);
});

test("after 1078, a refund arranged with SnappPay is recorded, and nothing is sent on an order that then differs", async ({
  world,
}) => {
  const { family, code, order, finance, refund } = await oneCancelled(world, {
    inInstalments: true,
    choice: "pay_with_discount",
  });
  await approve(world, finance);
  expect(await refundStatuses(world)).toEqual(["failed no_partial_refund"]);
  await recordRefundPaid(finance, { ...refund, reference: "SP-9" });
  await expectAllPaid(world);

  await cancel(family.ctx, code);
  await approve(world, finance);
  expect([(await refundStatuses(world))[1], order.status]).toEqual(["failed order_differs", "SETTLE"]);
});

test("after 1078, cancelling the whole order books the excess as bad debt, and the nurse keeps her pay", async ({
  world,
}) => {
  const { family, code, visits, order, finance, refund } = await oneCancelled(world, {
    inInstalments: true,
    choice: "pay_with_discount",
  });
  await approve(world, finance);
  await resendRefund(finance, { ...aForm(), ...refund, cancelsWholeOrder: true });
  await expectAllPaid(world);
  expect(order.status).toBe("CANCEL");
  expect(await world.balances()).toMatchObject({ bad_debt: 36_000_000n, nurse_payable: -30_600_000n, escrow_held: 0n });

  await cancel(family.ctx, code, [visits[1]]);
  await approve(world, finance);
  await expectAllPaid(world);
  expect(await world.balances()).toMatchObject({ bad_debt: 18_000_000n, nurse_payable: -15_300_000n, escrow_held: 0n });
});

test("a refund that awaits a bank transfer can still go to the card", async ({ world }) => {
  const { finance, refund } = await oneCancelled(world);
  await approve(world, finance, null, { isManual: true });
  await resendRefund(finance, { ...aForm(), ...refund });
  await expectAllPaid(world);
  expect(atZarinpal(world)).toEqual([18_000_000]);
});

/** The first refund of an order has failed with 1078, and a second of the same amount awaits approval. */
async function twoOfOneOrder(world) {
  const scene = await oneCancelled(world, { inInstalments: true, choice: "pay_with_discount" });
  await approve(world, scene.finance);
  await cancel(scene.family.ctx, scene.code, [scene.visits[1]]);
  return scene;
}

test("an order that SnappPay lowered for one refund is not taken as proof of another", async ({ world }) => {
  const { order, finance } = await twoOfOneOrder(world);
  order.amount -= 18_000_000;
  await approve(world, finance);
  expect(await refundStatuses(world)).toEqual(["failed no_partial_refund", "failed order_differs"]);
});

test("one refund is not recorded by hand while another of its order is under way", async ({ world }) => {
  const { order, finance, refund } = await twoOfOneOrder(world);
  order.hasDiscountCode = false;
  world.fault("snapppay.update", "lost_reply", 1);
  await approve(world, finance);
  await refusedAs(recordRefundPaid(finance, { ...refund, reference: "SP-9" }), "sister_refund_open");
  await world.advance(5);
  await recordRefundPaid(finance, { ...refund, reference: "SP-9" });
  await expectAllPaid(world);
});

test("cancelling the whole order settles its other failed refunds, and only the rest is a loss", async ({ world }) => {
  const { finance, refund } = await twoOfOneOrder(world);
  await approve(world, finance);
  expect((await refundDetail(finance, refund.code)).othersOwedIrr).toBe(18_000_000n);
  await resendRefund(finance, { ...aForm(), ...refund, cancelsWholeOrder: true });
  await expectAllPaid(world);
  expect((await world.balances()).bad_debt).toBe(18_000_000n);
});
