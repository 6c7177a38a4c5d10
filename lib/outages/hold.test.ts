import { expect } from "vitest";
import { acceptRequest } from "@/lib/booking/answer-request";
import { diagnose } from "@/lib/operations/diagnose";
import { migrate } from "@/lib/operations/migrate";
import { loadBackup } from "@/lib/operations/restore";
import { makeBankFile, recordBankFile, routeBatch } from "@/lib/payouts/bank-file";
import { markPaid, unpaidOf, writeOffStray } from "@/lib/payouts/mark-paid";
import { retryPayout } from "@/lib/payouts/retry-payout";
import { listOpenStrays } from "@/lib/payouts/strays";
import { isHeld } from "@/lib/platform/outages";
import { recordRefundFound } from "@/lib/refunds/settle-by-hand";
import { backupOf, restoredFrom } from "@/test/backups";
import { aForm, approve, cancel, decide, dueToNurses, latestRefund, refundStatuses } from "@/test/refunds";
import { targetOf } from "@/test/restore-target";
import {
  AT_HOME,
  accepted,
  aNurse,
  approveWhatIsDue,
  arrive,
  aStaff,
  atBank,
  booked,
  deliver,
  newPhone,
  openAlerts,
  payable,
  requested,
  signIn,
  tap,
} from "@/test/scenes";
import { createWorld, refusedAs, START, test } from "@/test/world";
import { catchUp, holdNow, resume } from "./hold";

const DAY = 24 * 60;
const PAY = 15_300_000n;
const ONE_NIGHT = { days: ["2026-12-21"] };

/** With the numbers that the lost installation really reached. */
async function catchUpAndResume(copy, world) {
  const report = await catchUp(copy.system);
  const lastInvoices = await world.column("select coalesce(max(invoice_number), '1405-0-000000') from invoices");
  await resume(copy.system, { lastInvoices });
  return report;
}

const sentByJibit = ({ providers }) => providers.transfers.map(({ amount }) => BigInt(amount));

test("a restored installation takes nurses' events and sends codes and emergencies, and nothing else", async ({
  world,
}) => {
  const finance = await aStaff(world, "finance");
  await payable(world, { days: ["2026-12-20"] });
  const tonight = await booked(world, { days: ["2026-12-24", "2026-12-25", "2026-12-30"] });
  const absent = await booked(world, { days: ["2026-12-24"] });
  await cancel(tonight.family.ctx, tonight.code, [tonight.visits[2]]);
  const [unanswered, unpaid] = [
    await requested(world, { days: ["2027-01-05"] }),
    await accepted(world, { days: ["2027-01-06"] }),
  ];
  const copy = await restoredFrom(world, await backupOf(world));

  await refusedAs(atBank(copy, { ...unpaid, family: { ctx: copy.as(unpaid.family.ctx) } }), "installation_held");
  await refusedAs(acceptRequest(copy.as(unanswered.nurse.ctx), unanswered), "installation_held");
  await refusedAs(requested(copy, { days: ["2027-01-07"] }), "installation_held");
  await refusedAs(approve(copy, copy.as(finance)), "installation_held");
  await refusedAs(approveWhatIsDue(copy, copy.as(finance)), "installation_held");

  const nurse = { ctx: copy.as(tonight.nurse.ctx) };
  await copy.advanceTo(tonight.visits[0].startsAt);
  await arrive(nurse, tonight.visits[0]);
  await tap(nurse, tonight.visits[0], { kind: "nobody_home", fix: AT_HOME });
  await cancel(copy.as(tonight.family.ctx), tonight.code, [tonight.visits[1]]);
  await signIn(copy, newPhone());
  await copy.advance(3 * DAY);
  expect(copy.providers.sms.map(({ template }) => template).sort()).toEqual(["balinyaarNobodyHome", "balinyaarOtp"]);
  expect(await copy.sql`select status from booking_sessions where code = ${absent.visits[0].code}`).toEqual([
    { status: "scheduled" },
  ]);
  expect((await diagnose(copy.system)).find(({ check }) => check === "timers").text).toContain("held after a restore");
});

test("a restore that is cut short before it migrates is still held, and so is data put back by other means", async ({
  world,
}) => {
  const { folder } = await backupOf(world);
  const copy = await createWorld({
    async fill(runtime) {
      await loadBackup(targetOf(runtime), folder, { isToBeHeld: true });
      await migrate(runtime.pool, START);
    },
  });
  expect([await isHeld(copy.system), await isHeld(world.system)]).toEqual([true, false]);
  await copy.close();
  await holdNow(world.system);
  expect(await isHeld(world.system)).toBe(true);
});

test.for([false, true])(
  "a refund that was queued in the backup is found, not sent again (instalments: %s)",
  async (inInstalments, { world }) => {
    const { family, code, visits } = await booked(world, { days: ["2026-12-25", "2026-12-26"], inInstalments });
    const finance = await aStaff(world, "finance");
    await cancel(family.ctx, code, [visits[0]]);
    world.fault(inInstalments ? "snapppay.login" : "zarinpal.session", "down", 1);
    await approve(world, finance);
    const backup = await backupOf(world);
    await world.advance(5);
    await world.advance(5);

    const copy = await restoredFrom(world, backup);
    const { recorded } = await catchUpAndResume(copy, world);
    await copy.advance(60);
    expect(recorded).toEqual([`Refund ${await latestRefund(world)} has been made.`]);
    expect([await refundStatuses(copy), await copy.problems()]).toEqual([["succeeded"], []]);
    expect([copy.providers.refunds, copy.providers.orders]).toEqual([world.providers.refunds, world.providers.orders]);
  },
);

test("a refund that was queued in the backup and that no gateway has made is left to finance", async ({ world }) => {
  const { family, code } = await booked(world, { days: ["2026-12-25"] });
  await cancel(family.ctx, code);
  world.fault("zarinpal.session", "down", 1);
  await approve(world, await aStaff(world, "finance"));
  const copy = await restoredFrom(world, await backupOf(world));
  const { toDecide } = await catchUpAndResume(copy, world);
  await copy.advance(10);
  expect(toDecide).toContainEqual(expect.stringContaining("Look for it in the bank's statement"));
  expect([await refundStatuses(copy), copy.providers.refunds]).toEqual([["failed restored"], []]);
});

test("a refund approved after the backup is reported, and approving it again pays nothing more", async ({ world }) => {
  const { family, code } = await booked(world, { days: ["2026-12-25"] });
  const finance = await aStaff(world, "finance");
  await cancel(family.ctx, code);
  const backup = await backupOf(world);
  await world.skip(10);
  const refund = await approve(world, finance);

  const copy = await restoredFrom(world, backup);
  await catchUpAndResume(copy, world);
  expect(await openAlerts(copy)).toEqual(["lost_refund"]);
  await refusedAs(approve(copy, copy.as(finance), refund, { isManual: true }), "refund_may_be_paid");
  await approve(copy, copy.as(finance), refund);
  expect([await refundStatuses(copy), copy.providers.refunds.length]).toEqual([["failed order_differs"], 1]);
  await recordRefundFound(copy.as(finance), { code: refund, reference: "900000" });
  expect(await copy.column("select invoice_number from invoices order by id")).toEqual([
    "1405-0-000001",
    "1405-0-000003",
  ]);
  expect(await copy.problems()).toEqual([]);
});

test("an order that was open in the backup gets its booking back, and staff decide the visit that was made", async ({
  world,
}) => {
  const support = await aStaff(world, "support");
  const scene = await accepted(world, ONE_NIGHT);
  const page = await atBank(world, scene, { inInstalments: true });
  const backup = await backupOf(world);
  await page.choose("pay");
  await page.comeBack();
  await world.advance(3 * DAY);

  const copy = await restoredFrom(world, backup);
  await copy.advance(1);
  expect((await catchUp(copy.system)).recorded).toEqual([expect.stringContaining(`bought booking ${scene.code}`)]);
  expect([await copy.column("select 1 from invoices"), await copy.problems()]).toEqual([[], []]);
  await catchUpAndResume(copy, world);
  await copy.advance(10 * DAY);

  expect(copy.providers.orders).toMatchObject([{ status: "SETTLE" }]);
  expect(await copy.column("select invoice_number from invoices")).toEqual(["1405-0-000002"]);
  const [visit] =
    await copy.sql`select code, status, starts_at as "startsAt", ends_at as "endsAt" from booking_sessions`;
  expect([visit.status, await openAlerts(copy), copy.providers.sms]).toEqual(["scheduled", ["lost_visit"], []]);
  await decide(copy.as(support), visit, "delivered");
  expect([await openAlerts(copy), await copy.problems()]).toEqual([[], []]);
});

test("resumed with no catching up, it still cancels no order from before the backup", async ({ world }) => {
  const page = await atBank(world, await accepted(world, ONE_NIGHT), { inInstalments: true });
  const backup = await backupOf(world);
  await page.choose("pay");
  await page.comeBack();
  await world.advance(3 * DAY);

  const copy = await restoredFrom(world, backup);
  await expect(resume(copy.system, { lastInvoices: ["1405-0-000001"] })).rejects.toThrow("catch-up");
  await resume(copy.system, { lastInvoices: ["1405-0-000001"], anyway: true });
  await copy.advance(1);
  expect([copy.providers.orders[0].status, await openAlerts(copy)]).toEqual(["SETTLE", ["payment_not_returned"]]);
});

test("a card payment that the backup never heard of is listed for finance, once", async ({ world }) => {
  await booked(world, { days: ["2026-12-28"] });
  const backup = await backupOf(world);
  await world.skip(60);
  const { code } = await booked(world, { days: ["2026-12-29"] });
  const copy = await restoredFrom(world, backup);
  await catchUp(copy.system);
  const { toDecide, lastInvoices } = await catchUp(copy.system);
  expect(toDecide).toEqual([
    expect.stringContaining(`took 18000000 rials for ${code}`),
    expect.stringContaining("SnappPay cannot list"),
  ]);
  expect([await openAlerts(copy), lastInvoices]).toEqual([["lost_payment"], ["1405-0-000001"]]);
});

test("resuming needs every answer and the last invoice numbers, and never uses a number twice", async ({ world }) => {
  await booked(world, { days: ["2026-12-28"] });
  const copy = await restoredFrom(world, await backupOf(world));
  copy.fault("jibit.transferor", "down");
  expect((await catchUp(copy.system)).unanswered).toEqual([expect.stringContaining("Jibit")]);
  await expect(resume(copy.system, { lastInvoices: ["1405-0-000007"] })).rejects.toThrow("catch-up");
  copy.fault("jibit.transferor", "off");
  await catchUp(copy.system);

  for (const [lastInvoices, complaint] of [
    [[], "The backup's is 1405-0-000001"],
    [["7"], "is no invoice number"],
    [["1405-0-000000"], "already holds 1405-0-000001"],
    [["1405-0-000007", "1404-0-000007"], "no open series 1404-0"],
  ])
    await expect(resume(copy.system, { lastInvoices })).rejects.toThrow(complaint);
  await resume(copy.system, { lastInvoices: ["۱۴۰۵-۰-۰۰۰۰۰۷"] });
  await expect(resume(copy.system, { lastInvoices: [] })).rejects.toThrow("not held");
  expect(await copy.problems()).toEqual([]);

  await copy.skip(1);
  await booked(copy, { days: ["2026-12-29"] });
  expect(await copy.column("select max(invoice_number) from invoices")).toEqual(["1405-0-000008"]);
  expect(await copy.problems()).toEqual([]);
});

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
