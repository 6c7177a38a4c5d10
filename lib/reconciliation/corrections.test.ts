import { randomUUID } from "node:crypto";
import { expect } from "vitest";
import { fundsByCustody } from "@/lib/ledger/balances";
import { manualEntryInput, movementInput } from "@/lib/ledger/inputs";
import { migrate } from "@/lib/operations/migrate";
import { draft, readBack, sandboxStatement, settleCards } from "@/test/books";
import { approve, propose } from "@/test/refunds";
import { aStaff, booked, payable } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { drawableIrr } from "./funds";
import { approveManualEntry, proposeManualEntry, rejectManualEntry } from "./manual-entries";
import { recordMovement, reverseMovement } from "./movements";
import { postStatement } from "./post-statement";
import { reversalOf, reverseStatement } from "./reverse-statement";
import { findStatement, listStatements, previewStatement } from "./statements";
import { acceptRow, dismissRow, listMissing, writeOffMissing } from "./work-list";

const [PRICE, FEE, VAT] = [36_000_000n, 120_000n, 540_000n];
const reason = "اشتباه";
const outcomes = async (...attempts) => (await Promise.allSettled(attempts)).map(({ reason }) => reason?.code).sort();
const movement = (kind, amountIrr, more = {}) => ({ kind, amountIrr, bankReference: "1234", center: null, ...more });

test("a reversed statement undoes its rows' decisions too, once, and the right one then settles the same payments", async ({
  world,
}) => {
  await booked(world);
  await booked(world);
  const finance = await aStaff(world, "finance");
  const before = await world.balances();
  const [first, second] = await world.column("select gateway_reference_code from payment_transactions order by id");
  const wrong = await draft(
    world,
    finance,
    `Ref,Date,Amount (IRR),Fee\n${first},2026-12-20,${PRICE},${FEE}\n${second},2026-12-20,${PRICE - 10_000n},${FEE}`,
  );
  await wrong.post();
  const [row] = await world.column("select code from settlement_rows where status = 'different'");
  const listed = async () => (await listStatements(finance, 1)).items;
  expect(await listed()).toMatchObject([{ rowCount: 2, openCount: 1, netIrr: PRICE - FEE }]);
  await acceptRow(finance, { code: row, reference: second, reason });
  expect(await listed()).toMatchObject([{ rowCount: 2, openCount: 0, netIrr: 2n * (PRICE - FEE) - 10_000n }]);
  expect((await fundsByCustody(finance)).clearingIrr).toBe(0n);

  const undo = (ctx) => reverseStatement(ctx, { code: wrong.code, reason });
  await refusedAs(undo(await aStaff(world, "support")), "forbidden");
  expect(await outcomes(undo(finance), undo(finance))).toEqual(["already_reversed", undefined]);
  expect(await listed()).toMatchObject([{ rowCount: 2, openCount: 0, netIrr: 0n }]);
  expect(await fundsByCustody(finance)).toMatchObject({ clearingIrr: 2n * (PRICE - FEE), bankIrr: 0n });
  expect(await world.balances()).toMatchObject(before);
  expect(
    await world.column(`select distinct original.event_type from ledger_entries entry
      join ledger_entries original on original.transaction_group_id = entry.reverses_group_id`),
  ).toEqual(["settlement"]);
  expect(await world.problems()).toEqual([]);

  const right = await draft(world, finance, await sandboxStatement(world));
  expect(right.counts).toEqual({ matched: 2 });
  await right.post();
  expect(await fundsByCustody(finance)).toMatchObject({ clearingIrr: 0n, bankIrr: 2n * (PRICE - FEE) });
  expect(await world.problems()).toEqual([]);
});

async function twoPaid(world) {
  for (let serial = 0; serial < 2; serial++) await booked(world, { days: ["2027-03-01", "2027-03-02"] });
  const finance = await aStaff(world, "finance");
  const references = await world.column("select gateway_reference_code from payment_transactions order by id");
  async function post(...rows) {
    const lines = rows.map(([place, fee = FEE]) => `${references[place]},2026-12-20,${PRICE},${fee}`);
    const statement = await draft(world, finance, ["Ref,Date,Amount (IRR),Fee", ...lines].join("\n"));
    await statement.post();
    return statement;
  }
  const rowThatWaits = async () => ({
    ...{ code: (await world.column("select code from settlement_rows where status = 'extra'"))[0] },
    ...{ reference: null, reason },
  });
  return { finance, post, rowThatWaits };
}

test("a reversal takes back a write-off that rested on the statement, and warns before the bank is overdrawn", async ({
  world,
}) => {
  const { finance, post } = await twoPaid(world);
  await world.skip(10 * 24 * 60);
  const wrong = await post([1]);
  await world.sql`update settlement_statements set covers_until = now() + interval '10 years'`;
  const [lost] = (await listMissing(finance, 1)).items;
  await writeOffMissing(finance, { code: lost.code, reason });
  await recordMovement(finance, movement("wallet_top_up", 1000n));

  await refusedAs(reverseStatement(finance, { code: wrong.code, reason }), "needs_reading_back", {
    overdraftIrr: "-1000",
  });
  await reverseStatement(finance, { code: wrong.code, reason, ...readBack(PRICE - FEE) });
  expect((await post([0], [1])).counts).toEqual({ matched: 2 });
  expect([(await world.balances()).bad_debt ?? 0n, await world.problems()]).toEqual([0n, []]);
});

test("a reversal reopens what was dismissed as its twin, and names the statements to upload again", async ({
  world,
}) => {
  const { finance, post, rowThatWaits } = await twoPaid(world);
  const wrong = await post([0, 999_990n], [1]);
  await post([0], [1]);
  await dismissRow(finance, await rowThatWaits());
  await reverseStatement(finance, { code: wrong.code, reason });
  expect((await reversalOf(finance, await findStatement(finance, wrong.code))).toUploadAgain).toEqual(["تسویه.csv"]);

  await acceptRow(finance, await rowThatWaits());
  expect((await post([0], [1])).counts).toEqual({ matched: 1, repeated: 1 });
  expect([(await fundsByCustody(finance)).bankIrr, await world.problems()]).toEqual([2n * (PRICE - FEE), []]);
});

test("money that turns up after its write-off is not dated before the loss", async ({ world }) => {
  const { finance, post, rowThatWaits } = await twoPaid(world);
  await world.skip(61 * 24 * 60);
  const { items } = await listMissing(finance, 1);
  expect(items, "although no statement ever came").toHaveLength(2);
  for (const { code } of items) await writeOffMissing(finance, { code, reason });
  await post([0]);
  await acceptRow(finance, await rowThatWaits());
  expect(
    await world.column("select distinct effective_on::text from ledger_entries where account_type = 'bad_debt'"),
  ).toEqual(["2027-02-19"]);
});

test("a reversal leaves a write-off whose money has turned up on another statement", async ({ world }) => {
  const { finance, post, rowThatWaits } = await twoPaid(world);
  await world.skip(61 * 24 * 60);
  const missing = async () => (await listMissing(finance, 1)).items;
  const wrong = await post([1, 999_990n]);
  await writeOffMissing(finance, { code: (await missing())[0].code, reason });
  await world.skip(1);
  const late = await post([0]);
  await acceptRow(finance, await rowThatWaits());

  await reverseStatement(finance, { code: wrong.code, reason });
  await post([1]);
  const { clearingIrr, bankIrr } = await fundsByCustody(finance);
  expect([await missing(), clearingIrr, bankIrr, (await world.balances()).bad_debt, await world.problems()]).toEqual([
    [],
    0n,
    2n * (PRICE - FEE),
    0n,
    [],
  ]);

  await reverseStatement(finance, { code: late.code, reason });
  expect([await missing(), (await world.balances()).bad_debt, await world.problems()]).toEqual([[], PRICE, []]);
});

test("a reversal takes back a write-off once, and it can be made again", async ({ world }) => {
  const { finance, post } = await twoPaid(world);
  await world.skip(61 * 24 * 60);
  const wrong = await post([1, 999_990n]);
  const [{ code }] = (await listMissing(finance, 1)).items;
  const writeOff = () => writeOffMissing(finance, { code, reason });
  await writeOff();
  await reverseStatement(finance, { code: wrong.code, reason });
  expect(await outcomes(writeOff(), writeOff())).toEqual(["state_changed", undefined]);
  expect([(await world.balances()).bad_debt, await world.problems()]).toEqual([PRICE, []]);
});

test("a zero too many is read back and warned of, can be reversed, and leaves its reference free", async ({
  world,
}) => {
  await booked(world);
  const finance = await aStaff(world, "finance");
  await settleCards(world, finance);
  const topUp = (amountIrr, shown) => recordMovement(finance, movement("wallet_top_up", amountIrr, shown));

  const warning = { amountIrr: "300000000", overdraftIrr: "-264120000" };
  await refusedAs(topUp(300_000_000n), "needs_reading_back", warning);
  await refusedAs(topUp(300_000_000n, readBack(30_000_000n)), "needs_reading_back", warning);
  await refusedAs(topUp(300_000_000n, { shownAmountIrr: 300_000_000n }), "needs_reading_back", warning);
  await refusedAs(recordMovement(finance, movement("contribution", 100_000_000n)), "needs_reading_back", {
    overdraftIrr: "",
  });
  await topUp(300_000_000n, readBack(300_000_000n));

  const undo = () => reverseMovement(finance, { kind: "wallet_top_up", bankReference: "1234", attempt: 0, reason });
  expect(await outcomes(undo(), undo())).toEqual(["already_reversed", undefined]);
  await topUp(30_000_000n);
  await refusedAs(topUp(30_000_000n), "movement_recorded");
  await refusedAs(recordMovement(finance, movement("bank_charge", 10n, { day: "2026-12-21" })), "day_in_future");
  await refusedAs(recordMovement(finance, movement("bank_charge", 10n, { day: "2025-12-20" })), "day_too_early");
  await refusedAs(recordMovement(finance, movement("bank_charge", 1_000_000n)), "needs_reading_back");
  const charge = { kind: "bank_charge", center: "", amountIrr: "۱۲۰٫۵", bankReference: "1234" };
  await recordMovement(finance, movementInput.parse(charge));

  expect(await fundsByCustody(finance)).toMatchObject({ walletIrr: 30_000_000n, bankIrr: 5_878_795n });
  expect([(await world.balances()).bank_fee_expense, await world.problems()]).toEqual([1205n, []]);
});

test("a manual entry posts once, when a second person approves it, and has no way to what people are owed", async ({
  world,
}) => {
  const [finance, colleague] = [await aStaff(world, "finance"), await aStaff(world, "finance")];
  const typed = { debit: "bank", credit: "platform_revenue", amountIrr: "500", day: "", reason: "سود سپرده" };
  const entry = (changes) => manualEntryInput.safeParse({ ...typed, submissionKey: randomUUID(), ...changes });
  for (const credit of ["nurse_payable", "refund_payable", "nurse_clawback_receivable", "partner_payable", "bank"])
    expect(entry({ credit }).success, credit).toBe(false);

  const form = entry().data;
  const proposed = await proposeManualEntry(finance, form);
  expect(await proposeManualEntry(finance, form)).toEqual(proposed);
  await refusedAs(approveManualEntry(finance, proposed), "needs_a_second_person");
  await refusedAs(approveManualEntry(await aStaff(world, "admin"), proposed), "forbidden");
  expect((await fundsByCustody(finance)).bankIrr).toBe(0n);
  const approveIt = () => approveManualEntry(colleague, proposed);
  expect(await outcomes(approveIt(), approveIt())).toEqual(["state_changed", undefined]);

  const drawing = await proposeManualEntry(
    finance,
    entry({ debit: "platform_drawings", credit: "bank", amountIrr: "501" }).data,
  );
  await refusedAs(approveManualEntry(colleague, drawing), "movement_too_large");

  const withdrawn = await proposeManualEntry(finance, entry().data);
  await rejectManualEntry(finance, withdrawn);
  await refusedAs(approveManualEntry(colleague, withdrawn), "state_changed");
  expect([(await fundsByCustody(finance)).bankIrr, await world.problems()]).toEqual([5000n, []]);
});

test("VAT follows invoices and credit notes, is not the company's to draw, and is paid no more than once", async ({
  world,
}) => {
  const scene = await payable(world);
  const finance = await aStaff(world, "finance");
  await settleCards(world, finance);
  expect(await drawableIrr(finance)).toBe(5_400_000n - FEE - VAT);

  await approve(world, finance, await propose(finance, scene, scene.visits[0], 18_000_000n));
  const owedIrr = VAT / 2n;
  expect(await world.balances()).toMatchObject({ vat_expense: owedIrr, vat_payable: -owedIrr });
  await refusedAs(recordMovement(finance, movement("vat_payment", VAT + 1n)), "movement_too_large");
  const drawable = await drawableIrr(finance);
  // The return was filed before the credit note.
  await recordMovement(finance, movement("vat_payment", VAT));
  expect([await drawableIrr(finance), await world.problems()]).toEqual([drawable - owedIrr, []]);
});

test("migrating posts the VAT of older invoices once, on the day of their issue", async ({ world }) => {
  await booked(world, { days: ["2027-02-01", "2027-02-02"] });
  await world.sql.begin((sql) =>
    sql.unsafe("set local session_replication_role = replica; delete from ledger_entries where event_type = 'vat'"),
  );
  await world.skip(5 * 24 * 60);
  await migrate(world.runtime.pool, world.system.now);
  await migrate(world.runtime.pool, world.system.now);
  expect(
    await world.column("select effective_on::text from ledger_entries where account_type = 'vat_payable'"),
  ).toEqual(["2026-12-20"]);
  expect([(await world.balances()).vat_expense, await world.problems()]).toEqual([VAT, []]);
});

test("a reversal names a statement that was uploaded before it and posted after it", async ({ world }) => {
  const { finance, post } = await twoPaid(world);
  const [reference] = await world.column("select gateway_reference_code from payment_transactions order by id");
  const { code } = await draft(world, finance, `Ref,Date,Amount (IRR),Fee\n${reference},2026-12-20,${PRICE},${FEE}`);
  const wrong = await post([0], [1, 999_990n]);
  await world.skip(1);
  await postStatement(finance, { code, shownVersion: (await previewStatement(finance, code)).version });
  await reverseStatement(finance, { code: wrong.code, reason });
  expect((await reversalOf(finance, await findStatement(finance, wrong.code))).toUploadAgain).toHaveLength(1);
});
