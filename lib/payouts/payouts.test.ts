import { expect } from "vitest";
import { fundsByCustody } from "@/lib/ledger/balances";
import { listAlerts, resolveAlert } from "@/lib/support/alert-queue";
import { confirmVisit } from "@/lib/visits/confirm-visit";
import { aForm } from "@/test/refunds";
import { approveWhatIsDue, aStaff, booked, deliver, payable } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { approveBatch } from "./approve-batch";
import { previewDraft } from "./batches";
import { imposePenalty } from "./clawbacks";
import { draftBatchNow } from "./draft-batch";
import { listMyPayouts, myEarnings } from "./earnings";
import { retryPayout } from "./retry-payout";

const TWO_NIGHTS_PAY = 30_600_000n;

const batches = (world) => world.column("select week_start || ' ' || status from nurse_payout_batches order by id");
const transfers = (world) => world.column("select status from payout_transfers order by id");
const myPayouts = async (nurse) => (await listMyPayouts(nurse.ctx, 1)).items;

const sendBack = (world) =>
  fetch(`${world.sandboxUrl}/transfers/${world.providers.transfers[0].transferID}/return`, { method: "POST" });

async function approved(world) {
  const scene = await payable(world);
  const finance = await aStaff(world, "finance");
  await approveWhatIsDue(world, finance);
  return { ...scene, finance };
}

async function expectPaidOnce(world, amount = TWO_NIGHTS_PAY) {
  const sent = world.providers.transfers.filter(({ state }) => state === "TRANSFERRED");
  expect(sent.map((transfer) => BigInt(transfer.amount))).toEqual([amount]);
  expect(await world.balances()).toMatchObject({ nurse_payable: 0n });
  expect(await world.problems()).toEqual([]);
}

test("Saturday's batch is drafted, approved and transferred, and accepted is not yet paid", async ({ world }) => {
  const { nurse } = await approved(world);
  expect(await batches(world)).toEqual(["2026-12-19 skipped", "2026-12-26 approved"]);
  expect(await myPayouts(nurse)).toMatchObject([{ status: "processing", netIrr: TWO_NIGHTS_PAY }]);
  expect(await world.balances()).toMatchObject({ nurse_payable: -TWO_NIGHTS_PAY });

  await world.advance(1);
  await expectPaidOnce(world);
  expect(await myPayouts(nurse)).toMatchObject([
    { status: "paid", bankReference: world.providers.transfers[0].bankTransferID },
  ]);
  expect(await batches(world)).toContain("2026-12-26 completed");
  expect(await myEarnings(nurse.ctx)).toMatchObject({ unpaidIrr: 0n, payoutDay: "2027-01-02" });
});

test("the batch due on Saturday 1405/12/29 waits for Thursday 1406/01/05", async ({ world }) => {
  await world.advanceTo("2027-03-13T06:00:00Z");
  const { nurse } = await payable(world, { days: ["2027-03-14"] });
  expect(await myEarnings(nurse.ctx)).toMatchObject({ payoutDay: "2027-03-25", nextPayoutIrr: 15_300_000n });

  await world.advanceTo("2027-03-24T20:29:00Z");
  expect(await batches(world)).toEqual(["2027-03-13 skipped"]);
  await world.advance(1);
  expect(await batches(world)).toEqual(["2027-03-13 skipped", "2027-03-20 draft"]);
});

test("a visit is not payable until its dispute window has closed", async ({ world }) => {
  const { nurse, visits } = await booked(world);
  const finance = await aStaff(world, "finance");
  for (const visit of visits) await deliver(world, nurse, visit);
  await world.advance(48 * 60 - 1);
  await refusedAs(draftBatchNow(finance), "nothing_to_pay");
  await world.skip(1);
  expect(await previewDraft(finance, 1)).toMatchObject({ totalIrr: 15_300_000n });
});

test("a held visit stays out, and if the total changes finance is told both figures", async ({ world }) => {
  const { family, nurse, visits } = await booked(world);
  await deliver(world, nurse, visits[0]);
  await deliver(world, nurse, visits[1], null);
  // With no timer, so that the family's silence has not yet gone to staff.
  await world.skip(72 * 60);
  const finance = await aStaff(world, "finance");
  const { code } = await draftBatchNow(finance);
  const preview = await previewDraft(finance, 1);
  expect(preview.lines.items.map((line) => line.hold)).toEqual(["visit_alert", null]);

  await confirmVisit(family.ctx, visits[1]);
  await refusedAs(approveBatch(finance, { code, shownTotalIrr: preview.totalIrr }), "batch_total_changed", {
    shown: 1_530_000,
    now: 3_060_000,
  });
});

test("a nurse with no verified account is held, not paid", async ({ world }) => {
  await payable(world);
  await world.sql`update nurse_bank_accounts set is_verified = false`;
  const finance = await aStaff(world, "finance");
  expect((await previewDraft(finance, 1)).lines.items).toMatchObject([
    { hold: "no_verified_account", grossIrr: TWO_NIGHTS_PAY },
  ]);
  await refusedAs(approveWhatIsDue(world, finance), "nothing_to_pay");
});

test("approving twice at once pays once, and only finance may approve", async ({ world }) => {
  await payable(world);
  const finance = await aStaff(world, "finance");
  const input = { ...(await draftBatchNow(finance)), shownTotalIrr: TWO_NIGHTS_PAY };
  await refusedAs(approveBatch(await aStaff(world, "admin"), input), "forbidden");

  const results = await Promise.allSettled([approveBatch(finance, input), approveBatch(finance, input)]);
  expect(results.map((result) => result.reason?.code).sort()).toEqual(["state_changed", undefined]);
  await world.advance(1);
  await expectPaidOnce(world);
});

for (const mode of ["lost_reply", "down"]) {
  test(`a submission that meets ${mode} is paid once, under its first id`, async ({ world }) => {
    world.fault("jibit.submit", mode, 1);
    await approved(world);
    expect(await transfers(world)).toEqual(["sending"]);
    await world.advance(1);
    await world.advance(1);
    expect(await transfers(world)).toEqual(["transferred"]);
    await expectPaidOnce(world);
  });
}

test("a short wallet delays the transfer and alerts finance; an expired token and a fee are taken in stride", async ({
  world,
}) => {
  Object.assign(world.providers, { walletIrr: 0, transferFeeIrr: 2_500 });
  await approved(world);
  expect(await world.column("select type from support_alerts")).toEqual(["payout_wallet_short"]);

  Object.assign(world.providers, { walletIrr: 100_000_000, tokens: [] });
  await world.advance(1);
  await world.advance(1);
  await expectPaidOnce(world);
  expect(await world.balances()).toMatchObject({ psp_fee_expense: 122_500n });
  expect(await world.column("select status from support_alerts")).toEqual(["resolved"]);
});

test("a transfer that gets no answer for an hour reaches finance, until it does", async ({ world }) => {
  world.fault("jibit.submit", "down");
  await approved(world);
  await world.advance(60);
  const alerts = () => world.column("select type || ' ' || status from support_alerts");
  expect(await alerts()).toEqual(["payout_stalled open"]);

  world.fault("jibit.submit", "off");
  await world.advance(30);
  await world.advance(30);
  expect(await alerts()).toEqual(["payout_stalled resolved"]);
  await expectPaidOnce(world);
});

test("a refused transfer stays owed and goes again under a new id", async ({ world }) => {
  world.fault("jibit.submit", "refuse", 1);
  const { nurse, finance } = await approved(world);
  const [payout] = await myPayouts(nurse);
  expect([payout.status, (await myEarnings(nurse.ctx)).unpaidIrr]).toEqual(["failed", TWO_NIGHTS_PAY]);
  const [alert] = (await listAlerts(finance, { view: "open", page: 1 })).items;
  await refusedAs(resolveAlert(finance, { code: alert.code, notes: "…" }), "closed_by_payment");

  await retryPayout(finance, { ...aForm(), ...payout });
  await refusedAs(retryPayout(finance, { ...aForm(), ...payout }), "state_changed");
  await world.advance(1);
  expect(await transfers(world)).toEqual(["failed", "transferred"]);
  await expectPaidOnce(world);
});

test("a transfer returned days later is owed again, and its retry nets a newer debt", async ({ world }) => {
  const { nurse, finance, code } = await approved(world);
  await world.advance(1);
  await sendBack(world);
  await world.advance(3 * 24 * 60);
  expect(await world.balances()).toMatchObject({ nurse_payable: -TWO_NIGHTS_PAY });
  expect(await world.problems()).toEqual([]);

  await imposePenalty(finance, { ...aForm(), bookingCode: code, amountIrr: 600_000n });
  await retryPayout(finance, { ...aForm(), code: (await myPayouts(nurse))[0].code });
  await world.advance(1);
  await expectPaidOnce(world, 30_000_000n);
});

test("the watch for a return ends on an answer, and not on an outage at its last check", async ({ world }) => {
  await approved(world);
  await world.advance(1);
  await world.advance(13 * 24 * 60);
  await sendBack(world);
  world.fault("jibit.inquiry", "down", 1);
  await world.advance(24 * 60);
  await world.advance(24 * 60);
  expect(await transfers(world)).toEqual(["returned"]);
  expect(await world.balances()).toMatchObject({ nurse_payable: -TWO_NIGHTS_PAY });
});

test("a transfer that was made and returned between two answers still costs its fee", async ({ world }) => {
  world.providers.transferFeeIrr = 2000;
  const { finance } = await approved(world);
  world.fault("jibit.inquiry", "lost_reply", 1);
  await world.advance(1);
  await sendBack(world);
  await world.advance(5);
  expect(await transfers(world)).toEqual(["failed"]);
  expect([(await fundsByCustody(finance)).walletIrr, await world.problems()]).toEqual([-2000n, []]);
});

test("a debt larger than a payout is netted over two, and no payout is negative", async ({ world }) => {
  const { nurse, code } = await payable(world, { days: ["2026-12-21"] });
  const finance = await aStaff(world, "finance");
  await imposePenalty(finance, { ...aForm(), bookingCode: code, amountIrr: 20_000_000n });
  await approveWhatIsDue(world, finance);
  await payable(world, { nurse, days: ["2026-12-28"] });
  expect(await myEarnings(nurse.ctx)).toMatchObject({ nextPayoutIrr: 10_600_000n, debtIrr: 4_700_000n });
  await approveWhatIsDue(world, finance);
  await world.advance(1);

  expect(await myPayouts(nurse)).toMatchObject([
    { status: "paid", clawbackIrr: 4_700_000n, netIrr: 10_600_000n },
    { status: "paid", clawbackIrr: 15_300_000n, netIrr: 0n },
  ]);
  expect(await world.column("select status from nurse_clawbacks")).toEqual(["recovered"]);
  await expectPaidOnce(world, 10_600_000n);
});
