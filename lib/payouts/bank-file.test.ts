import { expect } from "vitest";
import { fundsByCustody } from "@/lib/ledger/balances";
import { transact } from "@/lib/platform/transaction";
import { bankFile } from "@/lib/reports/exports";
import { cellsOf } from "@/test/books";
import { aForm } from "@/test/refunds";
import { approveWhatIsDue, aStaff, openAlerts, payable } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { makeBankFile, recordBankFile, recordBankTransfer, routeBatch } from "./bank-file";
import { listPayoutsOfBatch, payoutBacklog } from "./batches";
import { myPayoutStatement } from "./my-statement";
import { recordTransferNews } from "./record-transfer";
import { retryPayout } from "./retry-payout";

const PAY = 15_300_000n;
const transfers = (world) => world.column("select status from payout_transfers order by id");

async function approvedUnder(world, fault, days = ["2026-12-21"]) {
  const scenes = [];
  for (const day of days) scenes.push(await payable(world, { days: [day] }));
  const finance = await aStaff(world, "finance");
  world.fault(...fault);
  return { scenes, finance, code: await approveWhatIsDue(world, finance) };
}

test("with Jibit cut off, the batch goes to the bank as a file, and never to Jibit afterwards", async ({ world }) => {
  const { scenes, finance, code } = await approvedUnder(
    world,
    ["jibit.transferor", "down"],
    ["2026-12-21", "2026-12-26"],
  );
  await world.advance(60);
  expect([await transfers(world), await openAlerts(world)]).toEqual([
    ["queued", "queued"],
    ["payout_stalled", "payout_stalled"],
  ]);
  await refusedAs(makeBankFile(finance, { code }), "nothing_unsent");
  await routeBatch(finance, { code, isSentByBank: true });
  const made = await Promise.allSettled([makeBankFile(finance, { code }), makeBankFile(finance, { code })]);
  expect(made.map((result) => result.reason?.code).sort()).toEqual(["nothing_unsent", undefined]);

  const [first, second] = (await listPayoutsOfBatch(finance, code, 1)).items;
  expect(cellsOf(await bankFile(finance, code, 1)).slice(1)).toEqual(
    [first, second].map(({ transfer }) => [
      expect.stringMatching(/^IR\d{24}$/),
      String(PAY),
      "مریم احمدی",
      transfer.code,
    ]),
  );
  await refusedAs(bankFile(await aStaff(world, "admin"), code, 1), "forbidden");

  world.fault("jibit.transferor", "off");
  await routeBatch(finance, { code, isSentByBank: false });
  await world.advance(60);
  expect([world.providers.transfers, await openAlerts(world)]).toEqual([[], []]);

  await recordBankTransfer(finance, { code: second.transfer.code });
  expect(cellsOf(await bankFile(finance, code, 1))).toHaveLength(2);
  await recordBankFile(finance, { code, fileNo: 1, reference: "140510-77" });
  await refusedAs(recordBankTransfer(finance, { code: first.transfer.code, reference: "1234" }), "state_changed");
  await retryPayout(finance, { ...aForm(), ...second });
  await world.advance(1);

  expect(await transfers(world)).toEqual(["transferred", "failed", "transferred"]);
  expect(await myPayoutStatement(scenes[0].nurse.ctx, first.code)).toMatchObject({
    status: "paid",
    bankReference: "140510-77",
  });
  expect(await fundsByCustody(finance)).toMatchObject({ bankIrr: -PAY, walletIrr: -PAY });

  await recordBankTransfer(finance, { code: first.transfer.code });
  expect(await myPayoutStatement(scenes[0].nurse.ctx, first.code)).toMatchObject({
    status: "failed",
    setbacks: [{ status: "returned" }],
  });
  await refusedAs(myPayoutStatement(scenes[1].nurse.ctx, first.code), "not_found");
  expect([(await world.balances()).nurse_payable, await world.problems()]).toEqual([-PAY, []]);
});

test("a transfer whose reply was lost is kept out of the file, and turns out to be paid", async ({ world }) => {
  const { finance, code } = await approvedUnder(world, ["jibit.submit", "lost_reply"]);
  world.fault("jibit.transferor", "down");
  await routeBatch(finance, { code, isSentByBank: true });
  await world.advance(24 * 60);
  await refusedAs(makeBankFile(finance, { code }), "nothing_unsent");

  world.fault("jibit.transferor", "off");
  await world.advance(30);
  expect(await transfers(world)).toEqual(["transferred"]);
});

test("one that Jibit still does not know half an hour later can join the file", async ({ world }) => {
  const { finance, code } = await approvedUnder(world, ["jibit.submit", "down"]);
  await routeBatch(finance, { code, isSentByBank: true });
  await world.advance(29);
  await refusedAs(makeBankFile(finance, { code }), "nothing_unsent");
  await world.advance(30);
  await makeBankFile(finance, { code });
  expect(await transfers(world)).toEqual(["exported"]);
});

test("one refused IBAN does not stop the others, and a batch cut short by a crash resumes", async ({ world }) => {
  const { finance, code } = await approvedUnder(
    world,
    ["jibit.transferor", "down"],
    ["2026-12-21", "2026-12-26", "2026-12-31"],
  );
  // What a process leaves that dies between marking a transfer as sent and sending it.
  await world.sql`update payout_transfers set status = 'sending', sent_at = created_at, next_check_at = created_at + '5 minutes' where id = 2`;
  world.fault("jibit.transferor", "off");
  world.fault("jibit.submit", "refuse", 1);
  for (const minutes of [1, 5, 30]) await world.advance(minutes);
  expect((await listPayoutsOfBatch(finance, code, 1)).items.map(({ status }) => status)).toEqual([
    "failed",
    "paid",
    "paid",
  ]);
  expect([world.providers.transfers.length, await world.problems()]).toEqual([2, []]);
});

test("a file leaves out a nurse who has been held since, and is chased if nobody records it", async ({ world }) => {
  const { scenes, finance, code } = await approvedUnder(
    world,
    ["jibit.transferor", "down"],
    ["2026-12-21", "2026-12-26"],
  );
  await world.sql`update nurse_profiles set are_payouts_held = true where code = ${scenes[0].nurse.code}`;
  await routeBatch(finance, { code, isSentByBank: true });
  await makeBankFile(finance, { code });
  expect([await transfers(world), (await payoutBacklog(finance)).count]).toEqual([["failed", "exported"], 2]);
  await world.advance(48 * 60);
  expect(await openAlerts(world)).toEqual(["payout_failed", "payout_stalled"]);
});

test("what Jibit took before it was cut off for good is finance's to record after two days", async ({ world }) => {
  const { finance, code } = await approvedUnder(world, ["jibit.inquiry", "down"]);
  const paid = { code: (await listPayoutsOfBatch(finance, code, 1)).items[0].transfer.code, reference: "4455" };
  await refusedAs(recordBankTransfer(finance, paid), "state_changed");
  await world.advance(48 * 60);
  await recordBankTransfer(finance, paid);
  expect([await transfers(world), await openAlerts(world), await world.problems()]).toEqual([["transferred"], [], []]);
});

const firstTransfer = async (finance, code) => (await listPayoutsOfBatch(finance, code, 1)).items[0].transfer.code;

test("a transfer that was recorded by hand gets its fee when Jibit answers again", async ({ world }) => {
  world.providers.transferFeeIrr = 2000;
  const { finance, code } = await approvedUnder(world, ["jibit.inquiry", "down"]);
  await world.advance(48 * 60);
  await recordBankTransfer(finance, { code: await firstTransfer(finance, code), reference: "4455" });
  world.fault("jibit.inquiry", "off");
  await world.advance(24 * 60);
  await world.advance(24 * 60);
  expect([(await fundsByCustody(finance)).walletIrr, await world.problems()]).toEqual([-PAY - 2000n, []]);
});

test("an old transfer that has only just reached Jibit cannot be called unpaid by hand", async ({ world }) => {
  const { finance, code } = await approvedUnder(world, ["jibit.submit", "down"]);
  await world.advance(48 * 60);
  world.fault("jibit.submit", "off");
  await world.advance(30);
  await refusedAs(recordBankTransfer(finance, { code: await firstTransfer(finance, code) }), "state_changed");
  await world.advance(30);
  expect(await transfers(world)).toEqual(["transferred"]);
});

test("a file is chased although making it ended the alerts that led to it", async ({ world }) => {
  const { finance, code } = await approvedUnder(world, ["jibit.transferor", "down"]);
  await world.advance(60);
  await routeBatch(finance, { code, isSentByBank: true });
  await makeBankFile(finance, { code });
  await world.advance(47 * 60);
  expect(await openAlerts(world)).toEqual([]);
  await world.advance(60);
  expect(await openAlerts(world)).toEqual(["payout_stalled"]);
});

test("a file is chased although a worker was waiting for Jibit when it was made", async ({ world }) => {
  const { finance, code } = await approvedUnder(world, ["jibit.transferor", "down"]);
  await routeBatch(finance, { code, isSentByBank: true });
  await makeBankFile(finance, { code });
  // What that worker writes when its call times out.
  await transact(world.system, (tx) => recordTransferNews(tx, 1, { outcome: "unknown" }));
  await world.advance(48 * 60);
  expect(await openAlerts(world)).toEqual(["payout_stalled"]);
});
