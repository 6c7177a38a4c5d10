import { addDays, subHours } from "date-fns";
import { expect } from "vitest";
import { addSandboxGateway } from "@/demo/gateway";
import { acceptRequest } from "@/lib/booking/answer-request";
import { lostSince } from "@/lib/care-rules/plan";
import { shiftSlots, stateOf } from "@/lib/care-rules/slots";
import { patientToday } from "@/lib/following/today";
import { myAccount } from "@/lib/identity/users";
import { diagnose } from "@/lib/operations/diagnose";
import { migrate } from "@/lib/operations/migrate";
import { loadBackup } from "@/lib/operations/restore";
import { listUnreturned } from "@/lib/payments/return-payment";
import { isHeld } from "@/lib/platform/outages";
import { previewCancellation } from "@/lib/refunds/cancel-visits";
import { refundDetail } from "@/lib/refunds/refund-queue";
import { recordRefundFound } from "@/lib/refunds/settle-by-hand";
import { reinstateNurse, suspendNurse } from "@/lib/safety/suspension";
import { nurseVisit } from "@/lib/visits/door-visits";
import { shiftVersion } from "@/lib/visits/nurse-record";
import { backupOf, catchUpAndResume, restoredFrom, resumeAsItIs } from "@/test/backups";
import { addToPlan, MEDICINE, noticesOf, onShift, tonight } from "@/test/care";
import { approve, cancel, decide, dueToNurses, latestRefund, propose, refundStatuses } from "@/test/refunds";
import { targetOf } from "@/test/restore-target";
import {
  AT_HOME,
  accepted,
  approveWhatIsDue,
  arrive,
  aStaff,
  atBank,
  booked,
  deliver,
  leave,
  newPhone,
  openAlerts,
  payable,
  requested,
  signIn,
  tap,
  texted,
} from "@/test/scenes";
import { createWorld, refusedAs, START, test } from "@/test/world";
import { catchUp, holdNow, resume } from "./hold";

const DAY = 24 * 60;
const ONE_NIGHT = { days: ["2026-12-21"] };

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

/** A backup at 21:00, a dose given at 22:00, and a restore at 22:30. Another dose is due at 03:00. */
async function afterALostDose(world) {
  await booked(world, { days: ["2026-12-25"] });
  const scene = await onShift(world);
  await addToPlan(scene.family, { ...MEDICINE, name: "لوزارتان", times: "3" });
  await world.advanceTo(tonight("21:00"));
  const backup = await backupOf(world);
  await world.advanceTo(tonight("22:00"));
  await tap(scene.nurse, scene.visit, scene.dose);
  await world.advanceTo(tonight("22:30"));
  const copy = await restoredFrom(world, backup);
  return {
    ...scene,
    copy,
    family: { ...scene.family, ctx: copy.as(scene.family.ctx) },
    nurse: { ctx: copy.as(scene.nurse.ctx) },
  };
}

test("a dose whose entry a restore may have lost is not known, and nobody is reminded to give it", async ({
  world,
}) => {
  const { copy, family, nurse, visit, dose } = await afterALostDose(world);
  const doses = async () =>
    (await patientToday(family.ctx, family.patient)).doses.map(({ state, doubt }) => doubt ?? state);
  const { plan, entries } = (await nurseVisit(nurse.ctx, visit.code)).door.record;
  const { now } = copy.system;
  expect([await doses(), shiftSlots(plan, entries, visit, now).map((slot) => stateOf(slot, now))]).toEqual([
    ["lost", "coming"],
    ["unknown", "coming"],
  ]);
  expect([lostSince(plan, now), lostSince(plan, addDays(now, 3))]).toEqual([tonight("21:00"), null]);

  await catchUpAndResume(copy, world);
  const reminders = () => noticesOf(copy, "dose_overdue", "dose_unrecorded", "dose_unknown");
  for (const time of ["00:00", "00:30", "04:59"]) {
    await copy.advanceTo(tonight(time));
    await shiftVersion(nurse.ctx, visit.code, { isDrained: true });
  }
  expect([await reminders(), await doses()]).toEqual([[], ["lost", "due"]]);
  await copy.advanceTo(tonight("05:00"));
  expect(await reminders()).toEqual(["dose_overdue"]);
  await tap(nurse, visit, { ...dose, minutesAgo: 7 * 60 });
  expect((await doses())[0]).toBe("done");
});

test("those with care in the lost hours are texted since when, once and through the hold", async ({ world }) => {
  const { copy, family, nurse, code } = await afterALostDose(world);
  const { inCare } = await catchUp(copy.system);
  const phones = await Promise.all([family, nurse].map(async ({ ctx }) => (await myAccount(ctx)).phone));
  const told = async () => (await texted(copy, "balinyaarEntriesLost")).filter(({ text }) => text.includes("ساعت ۲۱"));
  expect([await isHeld(copy.system), (await told()).map(({ to }) => to).sort()]).toEqual([true, phones.sort()]);
  expect(inCare).toEqual([code]);
  await catchUpAndResume(copy, world);
  expect(await told()).toHaveLength(2);
});

test("with no catch-up and only the first templates, they are rung as the hold ends", async ({ world }) => {
  const { copy } = await afterALostDose(world);
  copy.fault("kavenegar.template", "refuse");
  await resumeAsItIs(copy);
  await copy.runtime.idle();
  expect(copy.providers.calls.map(({ text }) => text)).toEqual(Array(2).fill(expect.stringContaining("ساعت ۲۱")));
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
  const earlier = subHours(START, 5);
  expect([await holdNow(world.system, earlier), await holdNow(world.system)]).toEqual([earlier, earlier]);
  await expect(holdNow(world.system, subHours(START, -5))).rejects.toThrow("no newer");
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
    expect(recorded).toEqual([`Refund ${await latestRefund(world)} had been sent, and is now followed.`]);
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
  expect(await refundDetail(await aStaff(copy, "finance"), await latestRefund(copy))).toMatchObject({
    mayBePaid: true,
  });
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
  expect([visit.status, await openAlerts(copy), copy.providers.sms.map(({ template }) => template)]).toEqual([
    "scheduled",
    ["lost_visit"],
    ["balinyaarEntriesLost", "balinyaarEntriesLost"],
  ]);
  await decide(copy.as(support), visit, "delivered");
  expect([await openAlerts(copy), await copy.problems()]).toEqual([[], []]);
});

test("a payment that two gateways both list buys its booking once", async ({ world }) => {
  await addSandboxGateway(world.runtime, world.sandboxUrl, "zarinpal");
  await world.sql`update payment_gateways set priority = 100 - id`;
  const page = await atBank(world, await accepted(world, ONE_NIGHT));
  const backup = await backupOf(world);
  await page.choose("pay");
  await page.comeBack();

  const copy = await restoredFrom(world, backup);
  await catchUp(copy.system);
  expect(await copy.column("select status from payment_transactions")).toEqual(["succeeded"]);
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
  expect(await listUnreturned(await aStaff(copy, "finance"))).toMatchObject([{ mayBePaid: true }]);
  expect((await catchUp(copy.system)).toDecide).toContainEqual(expect.stringContaining("before repaying it"));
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

test("a request that was paid by card after the backup gets its booking, and nobody is told that it lapsed", async ({
  world,
}) => {
  const scene = await accepted(world, { days: ["2026-12-28"] });
  const backup = await backupOf(world);
  await world.skip(2);
  const page = await atBank(world, scene);
  await page.choose("pay");
  await page.comeBack();
  await world.advance(180);

  const copy = await restoredFrom(world, backup);
  await catchUpAndResume(copy, world);
  await catchUp(copy.system);
  await copy.advance(5);
  expect([await copy.column("select status from booking_requests"), await openAlerts(copy)]).toEqual([
    ["converted"],
    [],
  ]);
  const family = copy.as(scene.family.ctx);
  await cancel(family, scene.code);
  await approve(copy, await aStaff(copy, "finance"));
  await copy.advance(5);
  expect([await refundStatuses(copy), await copy.problems()]).toEqual([["succeeded"], []]);
});

test("a refund that the books have lost holds the pay of its booking", async ({ world }) => {
  const [finance, support] = [await aStaff(world, "finance"), await aStaff(world, "support")];
  const scene = await booked(world, ONE_NIGHT);
  await deliver(world, scene.nurse, scene.visits[0]);
  const backup = await backupOf(world);
  await world.skip(10);
  await propose(support, scene, scene.visits[0], 18_000_000n);
  await approve(world, finance);

  const copy = await restoredFrom(world, backup);
  await catchUpAndResume(copy, world);
  await copy.advance(4 * DAY);
  expect([await openAlerts(copy), await dueToNurses(copy.as(finance))]).toEqual([["lost_refund"], 0n]);
});

test.for([
  ["delivered", 9_000_000n],
  ["nurse_no_show", 18_000_000n],
])("a lost check-in is not her fault until support says so (%s)", async ([decision, refundIrr], { world }) => {
  const support = await aStaff(world, "support");
  const { nurse, family, visits, code } = await booked(world);
  const backup = await backupOf(world);
  await world.advanceTo(visits[0].startsAt);
  await arrive(nurse, visits[0]);
  await world.advance(11 * 60);

  const copy = await restoredFrom(world, backup);
  expect(await previewCancellation(copy.as(family.ctx), code)).toMatchObject([{ code: visits[1].code }]);
  expect(await cancel(copy.as(family.ctx), code, [visits[1]])).toBe(9_000_000n);
  await copy.advanceTo(visits[0].endsAt);
  expect(await leave({ ctx: copy.as(nurse.ctx) }, visits[0])).toBe("sent_to_staff");
  await catchUpAndResume(copy, world);
  await decide(copy.as(support), visits[0], decision);
  const owed =
    await copy.sql`select sum(amount)::text from refunds where reason_category = 'family_cancelled' and status = 'requested'`;
  expect([BigInt(owed[0].sum), await openAlerts(copy), await copy.problems()]).toEqual([refundIrr, [], []]);
});

test.for([
  ["delivered", "completed", []],
  ["unchanged", "cancelled", ["requested"]],
])(
  "a lost visit whose nurse was suspended in the backup is not cancelled before support has spoken (%s)",
  async ([decision, status, refunds], { world }) => {
    const support = await aStaff(world, "support");
    const { nurse, visits } = await booked(world, { days: ["2026-12-22"] });
    await suspendNurse(support, { code: nurse.code, reason: "شکایت" });
    const backup = await backupOf(world);
    await reinstateNurse(support, nurse);
    await deliver(world, nurse, visits[0]);

    const copy = await restoredFrom(world, backup);
    const outcome = async () => [await copy.column("select status from booking_sessions"), await refundStatuses(copy)];
    await catchUpAndResume(copy, world);
    await copy.advance(60);
    expect(await outcome()).toEqual([["scheduled"], []]);
    await decide(copy.as(support), visits[0], decision);
    await copy.advance(1);
    expect([await outcome(), await copy.problems()]).toEqual([[[status], refunds], []]);
  },
);

test("a nurse who had said that she was late is not reported again once her check-in may be lost", async ({
  world,
}) => {
  const { nurse, visits } = await booked(world, ONE_NIGHT);
  await world.advanceTo(visits[0].startsAt);
  await tap(nurse, visits[0], { kind: "running_late", minutes: 20 });
  const backup = await backupOf(world);
  await world.skip(15);

  const copy = await restoredFrom(world, backup);
  await catchUpAndResume(copy, world);
  await copy.advance(120);
  expect(await openAlerts(copy)).toEqual(["lost_visit"]);
});

test("a lost visit that support leaves waiting is reported if its nurse still does not come", async ({ world }) => {
  const { visits } = await booked(world, ONE_NIGHT);
  const support = await aStaff(world, "support");
  await world.advanceTo(visits[0].startsAt);
  const copy = await restoredFrom(world, await backupOf(world));
  await catchUpAndResume(copy, world);

  await decide(copy.as(support), visits[0], "unchanged");
  expect(await openAlerts(copy)).toEqual([]);
  await copy.advance(120);
  expect(await openAlerts(copy)).toEqual(["nurse_late"]);
});

test("a visit that begins after the restore keeps its alarm", async ({ world }) => {
  const { visits } = await booked(world, ONE_NIGHT);
  const copy = await restoredFrom(world, await backupOf(world));
  await copy.advanceTo(visits[0].startsAt);
  await catchUpAndResume(copy, world);
  await copy.advance(45);
  expect(await openAlerts(copy)).toEqual(["nurse_late"]);
});

test("catching up after the hold takes a payment whose verify went unanswered for no lost one", async ({ world }) => {
  const copy = await restoredFrom(world, await backupOf(world));
  await catchUpAndResume(copy, world);
  await copy.skip(60);
  const bank = await atBank(copy, await accepted(copy, ONE_NIGHT));
  await bank.choose("pay");
  copy.fault("zarinpal.verify", "lost_reply", 1);
  await bank.comeBack();
  const payments = () => copy.column("select status from payment_transactions order by id");
  expect(await payments()).toEqual(["verifying"]);

  await catchUp(copy.system);
  await copy.advance(5);
  expect([await payments(), await openAlerts(copy), await copy.problems()]).toEqual([["succeeded"], [], []]);
});
