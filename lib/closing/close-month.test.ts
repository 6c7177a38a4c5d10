import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { auditBooks, latestAudit, nightlyScope } from "@/lib/books/audit-books";
import { EVERYTHING } from "@/lib/books/scope";
import { trialBalance } from "@/lib/ledger/balances";
import { approveManualEntry, proposeManualEntry } from "@/lib/reconciliation/manual-entries";
import { recordMovement } from "@/lib/reconciliation/movements";
import { reverseStatement } from "@/lib/reconciliation/reverse-statement";
import { LEDGER_EXPORTS } from "@/lib/reports/exports";
import { aCenter, cellsOf, draft, readBack, sandboxStatement } from "@/test/books";
import { aNurse, aStaff, booked, openAlerts } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { checklistOf, nextMonthToClose } from "./checklist";
import { closeMonth, listClosedMonths } from "./close-month";

const AZAR = { monthStart: "2026-11-22", lastDay: "2026-12-21" };
const SETTLED = 35_880_000n;
const LATER = { days: ["2027-02-01", "2027-02-02"] };

const close = (finance, changes = {}) =>
  closeMonth(finance, {
    ...{ monthStart: AZAR.monthStart, realBankIrr: SETTLED, realWalletIrr: 0n, explanation: null },
    ...changes,
  });
const inTheWay = async (finance) =>
  (await checklistOf(finance, AZAR)).items.flatMap(({ item, count }) => (count > 0 ? item : []));
const daysOf = (world, event) =>
  world.column(`select distinct effective_on::text from ledger_entries where event_type = '${event}' order by 1`);
const charge = (finance, day, bankReference = "1234") =>
  recordMovement(finance, { kind: "bank_charge", amountIrr: 50n, bankReference, center: null, day, ...readBack(50n) });

/** A booking that is paid on 29 Azar and settled on the 30th, by a statement that is posted in Dey. */
async function azarSettled(world, options = {}) {
  await booked(world, { ...LATER, ...options });
  const finance = await aStaff(world, "finance");
  const [reference] = await world.column("select gateway_reference_code from payment_transactions");
  await world.advanceTo("2026-12-24T10:00+03:30");
  const statement = await draft(world, finance, `Ref,Date,Amount (IRR),Fee\n${reference},2026-12-21,36000000,120000`);
  await statement.post();
  return { finance, statement };
}

test("Azar's settlement and a centre's cut for Azar belong to Azar, although both are recorded in Dey", async ({
  world,
}) => {
  await aCenter(world.system);
  const { finance } = await azarSettled(world, { nurse: await aNurse(world, { profile: { partnerCenterId: 1 } }) });
  expect([await daysOf(world, "settlement"), await daysOf(world, "partner_cut")]).toEqual([
    [AZAR.lastDay],
    [AZAR.lastDay],
  ]);
  expect(await checklistOf(finance, AZAR)).toMatchObject({ isOver: true, bankIrr: SETTLED });
  await close(finance);
  expect([await nextMonthToClose(finance), await world.problems()]).toEqual([
    { monthStart: "2026-12-22", lastDay: "2027-01-20" },
    [],
  ]);
});

test("a month closes once, after it is over, with its list done, its balances compared and its books right", async ({
  world,
}) => {
  await booked(world, LATER);
  const [finance, colleague] = [await aStaff(world, "finance"), await aStaff(world, "finance")];
  await world.sql`update platform_configs set value = '1' where key = 'card_settlement_days'`;
  await refusedAs(close(finance), "month_not_ready");
  await world.advanceTo("2026-12-24T10:00+03:30");
  const interest = await proposeManualEntry(finance, {
    ...{ debit: "bank", credit: "platform_revenue", amountIrr: 1000n, day: "2026-12-21" },
    ...{ reason: "سود", submissionKey: randomUUID() },
  });
  expect(await inTheWay(finance)).toEqual(["unsettled", "manual"]);
  await refusedAs(close(finance), "month_not_ready");

  await approveManualEntry(colleague, interest);
  await (await draft(world, finance, await sandboxStatement(world))).post();
  expect(await inTheWay(finance)).toEqual([]);
  await refusedAs(close(finance), "balances_differ", { bank: -100, wallet: 0 });
  await refusedAs(close(await aStaff(world, "admin")), "forbidden");

  const agreed = { realBankIrr: SETTLED + 1000n };
  await world.sql`update nurse_profiles set average_rating = 5`;
  await refusedAs(close(finance, agreed), "books_are_wrong");
  await world.sql`update nurse_profiles set average_rating = 0`;
  const results = await Promise.allSettled([close(finance, agreed), close(colleague, agreed)]);
  expect(results.map(({ reason }) => reason?.code).sort()).toEqual(["state_changed", undefined]);
});

test("the night goes through only what is open, but never ends an alert about what is closed", async ({ world }) => {
  const { finance } = await azarSettled(world);
  await close(finance);
  const { code } = await booked(world, LATER);
  const misprice = (request, surcharge) =>
    world.sql`update booking_request_visits set surcharge_irr = ${surcharge} where booking_request_id = ${request}`;
  async function foundAtNight() {
    await world.advance(24 * 60);
    return (await latestAudit(finance)).resultsJson.flatMap(({ problems }) => problems);
  }

  await misprice(1, 10);
  expect(await foundAtNight()).toEqual([]);
  await misprice(2, 10);
  expect(await foundAtNight()).toEqual([expect.stringContaining(code)]);
  await misprice(2, 0);
  expect([await foundAtNight(), await openAlerts(world)]).toEqual([
    [expect.not.stringContaining(code)],
    ["books_mismatch"],
  ]);
  await misprice(1, 0);
  expect([await foundAtNight(), await openAlerts(world)]).toEqual([[], []]);
});

test("a night's check that began before a check of everything failed does not end its alert", async ({ world }) => {
  const { finance } = await azarSettled(world);
  await close(finance);
  const scope = await nightlyScope(world.system);
  await world.sql`update booking_request_visits set surcharge_irr = 10 where booking_request_id = 1`;

  expect([await auditBooks(finance), await auditBooks(world.system, scope)]).toEqual([false, true]);
  expect([await openAlerts(world), await nightlyScope(world.system)]).toEqual([["books_mismatch"], EVERYTHING]);
});

test("nothing changes a closed month: what comes late, a reversal too, goes into the open one", async ({ world }) => {
  const { finance, statement } = await azarSettled(world);
  const azar = { from: AZAR.monthStart, to: AZAR.lastDay };
  const figures = async () => [
    await trialBalance(finance, AZAR.lastDay),
    cellsOf(await LEDGER_EXPORTS.entries(finance, azar)),
    cellsOf(await LEDGER_EXPORTS.invoices(finance, azar)),
  ];
  await close(finance);
  const closed = await figures();

  await charge(finance, "2026-12-20");
  await reverseStatement(finance, { code: statement.code, reason: "اشتباه", ...readBack(SETTLED) });
  await (await draft(world, finance, await sandboxStatement(world))).post();
  await world.advance(24 * 60);
  expect([await daysOf(world, "bank_charge"), await daysOf(world, "reversal")]).toEqual([
    ["2026-12-22"],
    ["2026-12-22"],
  ]);
  expect([await figures(), await world.problems()]).toEqual([closed, []]);

  const [headings, ...rows] = cellsOf(await LEDGER_EXPORTS.entries(finance, { from: "2026-12-22" }));
  const column = (lines, name) => [...new Set(lines.map((line) => line[headings.indexOf(name)]))];
  expect(column(closed[1].slice(1), "شمارهٔ سند")).toEqual(["1", "2", "3", "4"]);
  expect(column(closed[1].slice(1), "تاریخ سند")).toEqual(["1405/09/29", "1405/09/30"]);
  expect(column(rows, "شمارهٔ سند")).toEqual(["5", "6", "7"]);
  expect(column(rows, "کد حساب")).toSatisfy((codes) => codes.length === 3 && codes.every((code) => /^\d+$/.test(code)));
  expect(closed[2][1].slice(6, 11)).toEqual(["36000000", "5400000", "5400000", "10", "540000"]);
});

test("an entry that races the closing lands wholly before it or wholly after", async ({ world }) => {
  const { finance } = await azarSettled(world);
  const insist = (shownGap) =>
    close(finance, { explanation: "کارمزدها در راه است", shownGap }).catch((error) => {
      if (error.code !== "balances_differ") throw error;
      return insist(error.details.gap);
    });
  const charges = Array.from({ length: 6 }, (_, serial) => charge(finance, "2026-12-21", `100${serial}`));
  await Promise.all([insist(), ...charges]);
  expect([(await world.balances()).bank_fee_expense, await world.problems()]).toEqual([300n, []]);
});

test("only a difference that has been shown can be explained, and it stays on the month", async ({ world }) => {
  const { finance } = await azarSettled(world);
  const explained = { realBankIrr: SETTLED - 500n, explanation: "واریز آخر شب" };
  await refusedAs(close(finance, explained), "balances_differ", { bank: -50, gap: "-500 0" });
  await refusedAs(close(finance, { ...explained, realBankIrr: 0n, shownGap: "-500 0" }), "balances_differ");
  await close(finance, { ...explained, shownGap: "-500 0" });
  expect((await listClosedMonths(finance, 1)).items).toMatchObject([{ gap: { bankIrr: -500n, walletIrr: 0n } }]);
});
