import { expect } from "vitest";
import { diagnose } from "@/lib/operations/diagnose";
import { makeBankFile, recordBankFile, routeBatch } from "@/lib/payouts/bank-file";
import { imposePenalty } from "@/lib/payouts/clawbacks";
import { markPaid, unpaidOf, writeOffStray } from "@/lib/payouts/mark-paid";
import { retryPayout } from "@/lib/payouts/retry-payout";
import { listOpenStrays } from "@/lib/payouts/strays";
import { backupOf, catchUpAndResume, restoredFrom } from "@/test/backups";
import { aForm, decide, dueToNurses } from "@/test/refunds";
import {
  AT_HOME,
  aNurse,
  approveWhatIsDue,
  arrive,
  aStaff,
  booked,
  deliver,
  openAlerts,
  payable,
  tap,
} from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { catchUp, resume } from "./hold";
import { ongoingOutages } from "./network";

const DAY = 24 * 60;
const PAY = 15_300_000n;
const ONE_NIGHT = { days: ["2026-12-21"] };

const sentByJibit = ({ providers }) => providers.transfers.map(({ amount }) => BigInt(amount));

test("a batch approved after the backup is recorded from Jibit's list, with its references", async ({ world }) => {
  const finance = await aStaff(world, "finance");
  const scenes = [await booked(world, ONE_NIGHT), await booked(world, ONE_NIGHT)];
  await world.advanceTo(scenes[0].visits[0].startsAt);
  for (const { nurse, visits } of scenes) await arrive(nurse, visits[0]);
  await world.advanceTo(scenes[0].visits[0].endsAt);
  for (const { nurse, visits } of scenes) await tap(nurse, visits[0], { kind: "check_out", fix: AT_HOME });
  const backup = await backupOf(world);
  await world.advance(4 * DAY);
  await approveWhatIsDue(world, finance);
  await world.advance(2);

  const copy = await restoredFrom(world, backup);
  await catchUpAndResume(copy, world);
  await catchUp(copy.system);
  await copy.advance(7 * DAY);
  const paid = "select concat_ws(' ', status, net_amount_irr, transfer_reference) from nurse_payouts order by nurse_id";
  expect(await copy.column(paid)).toEqual(await world.column(paid));
  expect([await dueToNurses(copy.as(finance)), sentByJibit(copy), await copy.problems()]).toEqual([0n, [PAY, PAY], []]);
});

test("a transfer that fits no visits holds its nurse's pay until finance says what it paid", async ({ world }) => {
  const [finance, support] = [await aStaff(world, "finance"), await aStaff(world, "support")];
  const { nurse, family, visits } = await booked(world, ONE_NIGHT);
  const backup = await backupOf(world);
  const lost = await booked(world, { nurse, family, days: ["2026-12-22"] });
  for (const visit of [visits[0], lost.visits[0]]) await deliver(world, nurse, visit);
  await world.advance(3 * DAY);
  await approveWhatIsDue(world, finance);
  await world.advance(2);

  const copy = await restoredFrom(world, backup);
  await catchUpAndResume(copy, world);
  await decide(copy.as(support), visits[0], "delivered");
  await copy.advance(4 * DAY);
  expect(await dueToNurses(copy.as(finance))).toBe(0n);

  const { strays, visits: unpaid } = await unpaidOf(copy.as(finance), nurse.code);
  const form = { ...aForm(), code: nurse.code, paidBy: strays[0].code, reference: null, items: [unpaid[0].code] };
  await refusedAs(markPaid(copy.as(support), form), "forbidden");
  await Promise.all([markPaid(copy.as(finance), form), markPaid(copy.as(finance), form)]);
  expect(await copy.column("select transfer_reference from nurse_payouts")).toEqual([
    world.providers.transfers[0].bankTransferID,
  ]);
  // The lost booking's night, whose payment comes back as a gain when its statement is posted.
  expect(await copy.balances()).toMatchObject({ nurse_payable: 0n, bad_debt: PAY });
  expect([await openAlerts(copy), sentByJibit(copy), await copy.problems()]).toEqual([
    ["lost_payment"],
    [2n * PAY],
    [],
  ]);
});

test("a transfer to an account that the backup does not know stops every batch until it is settled", async ({
  world,
}) => {
  const finance = await aStaff(world, "finance");
  await payable(world, { days: ["2026-12-20"] });
  const backup = await backupOf(world);
  await payable(world, { nurse: await aNurse(world, {}), days: ["2026-12-25"] });
  await approveWhatIsDue(world, finance);
  await world.advance(2);

  const copy = await restoredFrom(world, backup);
  await catchUpAndResume(copy, world);
  const [stray] = await listOpenStrays(copy.as(finance));
  expect(stray).toMatchObject({ nurse: null, amountIrr: PAY });
  await payable(copy, { days: ["2027-01-02"] });
  await refusedAs(approveWhatIsDue(copy, copy.as(finance)), "stray_is_nameless");
  await writeOffStray(copy.as(finance), stray);
  await approveWhatIsDue(copy, copy.as(finance));
  expect([(await copy.balances()).bad_debt, await copy.problems()]).toEqual([PAY, []]);
});

test("a payout that failed in the backup and was sent again since is not sent a third time", async ({ world }) => {
  await payable(world, ONE_NIGHT);
  const finance = await aStaff(world, "finance");
  world.fault("jibit.bank", "refuse", 1);
  await approveWhatIsDue(world, finance);
  await world.advance(2);
  const backup = await backupOf(world);
  const [code] = await world.column("select code from nurse_payouts");
  await world.skip(10);
  await retryPayout(finance, { ...aForm(), code });
  await world.advance(2);

  const copy = await restoredFrom(world, backup);
  await catchUpAndResume(copy, world);
  await refusedAs(retryPayout(copy.as(finance), { ...aForm(), code }), "state_changed");
  expect([
    await copy.column("select status from nurse_payouts"),
    await openAlerts(copy),
    await copy.problems(),
  ]).toEqual([["paid"], [], []]);
});

test("a transfer that was queued in the backup and has since gone by bank file does not go to Jibit", async ({
  world,
}) => {
  await payable(world, ONE_NIGHT);
  const finance = await aStaff(world, "finance");
  world.fault("jibit.transferor", "down");
  const code = await approveWhatIsDue(world, finance);
  const backup = await backupOf(world);
  await routeBatch(finance, { code, isSentByBank: true });
  await makeBankFile(finance, { code });
  await recordBankFile(finance, { code, fileNo: 1, reference: "G-1" });
  world.fault("jibit.transferor", "off");

  const copy = await restoredFrom(world, backup);
  const { toDecide } = await catchUpAndResume(copy, world);
  await copy.advance(120);
  expect([toDecide, sentByJibit(copy)]).toEqual([
    expect.arrayContaining([expect.stringContaining(`Batch ${code} is stopped`)]),
    [],
  ]);
});

test("pay is not marked as paid at a total other than the one that was shown", async ({ world }) => {
  const { nurse, visits, code } = await payable(world);
  const finance = await aStaff(world, "finance");
  const form = { code: nurse.code, paidBy: "bank", reference: "G-77", items: [visits[0].code] };
  await imposePenalty(finance, { ...aForm(), bookingCode: code, amountIrr: 1_000_000n, reason: "دیر آمد" });

  await refusedAs(markPaid(finance, { ...aForm(), ...form, shownTotalIrr: PAY }), "state_changed");
  await markPaid(finance, { ...aForm(), ...form, shownTotalIrr: PAY - 1_000_000n });
  expect(await world.column("select net_amount_irr::text from nurse_payouts")).toEqual([String(PAY - 1_000_000n)]);
});

test("a debt that the bank did not take off her pay is still owed", async ({ world }) => {
  const { nurse, visits, code } = await payable(world);
  const finance = await aStaff(world, "finance");
  const form = { code: nurse.code, paidBy: "bank", reference: "G-77", items: [visits[0].code], isPaidInFull: true };
  await imposePenalty(finance, { ...aForm(), bookingCode: code, amountIrr: 1_000_000n, reason: "دیر آمد" });

  await markPaid(finance, { ...aForm(), ...form, shownTotalIrr: PAY });
  expect(await world.column("select net_amount_irr::text from nurse_payouts")).toEqual([String(PAY)]);
  expect([await dueToNurses(finance), await world.problems()]).toEqual([PAY - 1_000_000n, []]);
});

test("visits that a bank file has paid since are marked paid with its reference, while the hold lasts", async ({
  world,
}) => {
  const { nurse, visits } = await payable(world);
  const finance = await aStaff(world, "finance");
  const copy = await restoredFrom(world, await backupOf(world));
  const form = () => ({ ...aForm(), code: nurse.code, paidBy: "bank", reference: "G-77", items: [visits[0].code] });
  await markPaid(copy.as(finance), form());
  await refusedAs(markPaid(copy.as(finance), form()), "state_changed");

  await catchUpAndResume(copy, world);
  await copy.advance(4 * DAY);
  expect(await copy.column("select status || ' ' || transfer_reference from nurse_payouts")).toEqual(["paid G-77"]);
  expect([await dueToNurses(copy.as(finance)), await copy.problems()]).toEqual([PAY, []]);
});

test("resumed while Jibit is silent, no pay leaves until it has answered or somebody has read its panel", async ({
  world,
}) => {
  const finance = await aStaff(world, "finance");
  await payable(world, ONE_NIGHT);
  world.fault("jibit.transferor", "down");
  const code = await approveWhatIsDue(world, finance);
  await payable(world, { days: ["2026-12-27"] });

  const copy = await restoredFrom(world, await backupOf(world));
  const officer = copy.as(finance);
  await resume(copy.system, { lastInvoices: ["1405-0-000002"], anyway: true });
  await refusedAs(approveWhatIsDue(copy, officer), "not_caught_up");
  await refusedAs(makeBankFile(officer, { code }), "not_caught_up");
  await refusedAs(routeBatch(officer, { code, isSentByBank: false }), "not_caught_up");
  expect(await ongoingOutages(officer)).toMatchObject([{ kind: "restore" }]);
  expect((await diagnose(copy.system)).find(({ check }) => check === "timers").text).toContain("catch-up");
  copy.fault("jibit.transferor", "off");
  await copy.advance(31);
  expect(sentByJibit(copy)).toEqual([]);

  copy.fault("jibit.transferor", "down");
  await catchUp(copy.system, { byHand: true });
  await makeBankFile(officer, { code });
  expect(await ongoingOutages(officer)).toEqual([]);
});

test("a transfer that was queued in the backup, and paid under a new id since, is put against that", async ({
  world,
}) => {
  const { nurse } = await payable(world, ONE_NIGHT);
  const finance = await aStaff(world, "finance");
  world.fault("jibit.transferor", "down");
  const code = await approveWhatIsDue(world, finance);
  const backup = await backupOf(world);
  world.fault("jibit.transferor", "off");
  world.fault("jibit.validation", "refuse", 1);
  await world.advance(5);
  await retryPayout(finance, { ...aForm(), code: (await world.column("select code from nurse_payouts"))[0] });
  await world.advance(2);

  const copy = await restoredFrom(world, backup);
  await catchUpAndResume(copy, world);
  await routeBatch(copy.as(finance), { code, isSentByBank: false });
  await copy.advance(31);
  const { strays, payouts } = await unpaidOf(copy.as(finance), nurse.code);
  await markPaid(copy.as(finance), {
    ...aForm(),
    code: nurse.code,
    paidBy: strays[0].code,
    reference: null,
    items: [payouts[0].code],
  });
  expect([sentByJibit(copy), await openAlerts(copy), await copy.problems()]).toEqual([[PAY], [], []]);
});

test("a stray is not booked as a loss while it may have paid a visit that support has yet to decide", async ({
  world,
}) => {
  const [finance, support] = [await aStaff(world, "finance"), await aStaff(world, "support")];
  const { nurse, visits, code } = await booked(world);
  await deliver(world, nurse, visits[0]);
  const backup = await backupOf(world);
  await deliver(world, nurse, visits[1]);
  await world.advance(3 * DAY);
  await approveWhatIsDue(world, finance);
  await world.advance(2);

  const copy = await restoredFrom(world, backup);
  await catchUpAndResume(copy, world);
  const { strays, undecidedBookings } = await unpaidOf(copy.as(finance), nurse.code);
  const settle = (paid) =>
    markPaid(copy.as(finance), {
      ...aForm(),
      code: nurse.code,
      paidBy: strays[0].code,
      reference: null,
      items: paid.map((visit) => visit.code),
    });
  expect(undecidedBookings).toEqual([code]);
  await refusedAs(settle([visits[0]]), "visits_undecided");
  await refusedAs(writeOffStray(copy.as(finance), strays[0]), "visits_undecided");
  await decide(copy.as(support), visits[1], "delivered");
  await settle(visits);
  await copy.advance(4 * DAY);
  expect([await dueToNurses(copy.as(finance)), (await copy.balances()).bad_debt ?? 0n]).toEqual([0n, 0n]);
});

test("a transfer that failed after the backup is named, and recorded if it comes back to life", async ({ world }) => {
  await payable(world, ONE_NIGHT);
  const finance = await aStaff(world, "finance");
  const backup = await backupOf(world);
  await world.skip(10);
  world.fault("jibit.bank", "refuse", 1);
  await approveWhatIsDue(world, finance);
  await world.advance(2);

  const copy = await restoredFrom(world, backup);
  expect((await catchUpAndResume(copy, world)).toDecide).toContainEqual(expect.stringContaining("Do not retry it"));
  copy.providers.transfers[0].state = "TRANSFERRED";
  await catchUp(copy.system);
  expect([await dueToNurses(copy.as(finance)), await copy.problems()]).toEqual([0n, []]);
});
