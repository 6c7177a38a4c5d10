import { expect } from "vitest";
import { aForm, dueToNurses } from "@/test/refunds";
import { approveWhatIsDue, aStaff, openAlerts, payable } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { makeBankFile, recordBankFile, recordBankTransfer, routeBatch } from "./bank-file";
import { progressOfBatch } from "./batches";
import { recordPaidAfterAll } from "./failed-attempts";
import { markPaid, unpaidOf } from "./mark-paid";
import { retryPayout } from "./retry-payout";

const DAY = 24 * 60;
const transfers = (world) =>
  world.column("select concat_ws(' ', status, failure_reason) from payout_transfers order by id");
const pressRetryAtJibit = (world) =>
  fetch(`${world.sandboxUrl}/transfers/${world.providers.transfers[0].transferID}/retry`, { method: "POST" });

async function approvedUnder(world, ...fault) {
  const scene = await payable(world, { days: ["2026-12-21"] });
  const finance = await aStaff(world, "finance");
  world.fault(...fault);
  const batch = await approveWhatIsDue(world, finance);
  await world.advance(2);
  const [payout] = await world.column("select code from nurse_payouts");
  return { ...scene, finance, batch, payout, retry: () => retryPayout(finance, { ...aForm(), code: payout }) };
}

async function expectPaidOnce(world) {
  await world.advance(30);
  expect([
    await world.column("select status from nurse_payouts"),
    await openAlerts(world),
    await world.problems(),
  ]).toEqual([["paid"], [], []]);
  expect((await world.balances()).nurse_payable).toBe(0n);
}

test.for([
  ["jibit.submit", "destination.not_valid"],
  ["jibit.validation", "invalid.request_body"],
])("a submission that %s refuses fails at once, and is not resent", async ([target, reason], { world }) => {
  const { retry } = await approvedUnder(world, target, "refuse", 1);
  await world.advance(120);
  expect([await transfers(world), world.providers.transfers]).toEqual([[`failed ${reason}`], []]);
  await retry();
  await expectPaidOnce(world);
  expect(world.providers.transfers).toMatchObject([{ destinationFirstName: "مریم", destinationLastName: "احمدی" }]);
});

test("Jibit is asked again before a new attempt, and one that has come back to life is not doubled", async ({
  world,
}) => {
  const { retry } = await approvedUnder(world, "jibit.bank", "refuse", 1);
  await pressRetryAtJibit(world);
  await refusedAs(retry(), "payout_came_back");
  await expectPaidOnce(world);
  expect(world.providers.transfers).toHaveLength(1);
});

test("a new attempt waits while Jibit will not speak of the old one, and gives way if that one is alive", async ({
  world,
}) => {
  const { retry } = await approvedUnder(world, "jibit.bank", "refuse", 1);
  await pressRetryAtJibit(world);
  world.fault("jibit.inquiry", "down");
  await retry();
  await world.advance(5);
  world.fault("jibit.inquiry", "off");
  await world.advance(30);
  await expectPaidOnce(world);
  expect([await transfers(world), world.providers.transfers.length]).toEqual([["transferred", "failed superseded"], 1]);
});

test("one that comes back after its replacement was paid holds her pay, and then pays her next visit", async ({
  world,
}) => {
  const { retry, nurse, family, finance } = await approvedUnder(world, "jibit.bank", "refuse", 1);
  await retry();
  await world.advance(2);
  await pressRetryAtJibit(world);
  const { visits } = await payable(world, { nurse, family, days: ["2026-12-27"] });
  expect([await openAlerts(world), await dueToNurses(finance)]).toEqual([["stray_transfer"], 0n]);

  const [stray] = (await unpaidOf(finance, nurse.code)).strays;
  await markPaid(finance, {
    ...aForm(),
    code: nurse.code,
    paidBy: stray.code,
    reference: null,
    items: [visits[0].code],
  });
  await world.advance(15 * DAY);
  expect(await world.balances()).toMatchObject({ nurse_payable: 0n });
  expect([(await world.balances()).bad_debt, await openAlerts(world), await world.problems()]).toEqual([
    undefined,
    [],
    [],
  ]);
  expect(await world.column("select 1 from payout_transfers where next_check_at is not null")).toEqual([]);
});

test.for([false, true])(
  "a bank transfer wrongly recorded as not paid is put right (recorded as paid first: %s)",
  async (wasPaid, { world }) => {
    const { finance, batch, payout } = await approvedUnder(world, "jibit.transferor", "down");
    await routeBatch(finance, { code: batch, isSentByBank: true });
    await makeBankFile(finance, { code: batch });
    if (wasPaid) await recordBankFile(finance, { code: batch, fileNo: 1, reference: "G-1" });
    const correction = { code: payout, reference: "G-1" };
    await refusedAs(recordPaidAfterAll(finance, correction), "state_changed");
    await recordBankTransfer(finance, { code: (await world.column("select code from payout_transfers"))[0] });

    const before = await progressOfBatch(finance, batch);
    await refusedAs(recordPaidAfterAll(await aStaff(world, "support"), correction), "forbidden");
    const taps = await Promise.allSettled([1, 2].map(() => recordPaidAfterAll(finance, correction)));
    expect(taps.map((tap) => tap.reason?.code).sort()).toEqual(["state_changed", undefined]);
    await expectPaidOnce(world);
    expect(await progressOfBatch(finance, batch)).not.toBe(before);
  },
);

test("what Jibit itself calls failed cannot be called paid", async ({ world }) => {
  const { finance, payout } = await approvedUnder(world, "jibit.bank", "refuse", 1);
  await refusedAs(recordPaidAfterAll(finance, { code: payout, reference: "G-1" }), "state_changed");
});
