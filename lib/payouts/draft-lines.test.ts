import { expect } from "vitest";
import { openDispute } from "@/lib/refunds/disputes";
import { aForm, approveOnly, propose } from "@/test/refunds";
import { approveWhatIsDue, aStaff, booked, deliver, payable } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { approveBatch } from "./approve-batch";
import { listBatches, previewDraft } from "./batches";
import { imposePenalty } from "./clawbacks";
import { draftBatchNow } from "./draft-batch";

const NIGHT = 15_300_000n;
const BOTH = 2n * NIGHT;

/** Each line's hold, or else what it pays. */
const shown = async (finance) => (await previewDraft(finance, 1)).lines.items.map(({ hold, netIrr }) => hold ?? netIrr);

test("a draft that has been added up follows the clock, either way, with no timer", async ({ world }) => {
  const { family, nurse, visits } = await booked(world);
  const finance = await aStaff(world, "finance");
  for (const visit of visits) await deliver(world, nurse, visit);
  expect(await shown(finance)).toEqual([]);
  await world.skip(48 * 60);
  expect(await shown(finance)).toEqual([NIGHT]);
  await world.skip(-1);
  expect(await shown(finance)).toEqual([]);

  await openDispute(family.ctx, { code: visits[1].code, reason: "other", body: "دیر آمد" });
  await world.skip(25 * 60);
  expect(await shown(finance)).toEqual(["disputed", NIGHT]);
  await world.sql`update visit_disputes set status = 'resolved', outcome = 'none'`;
  expect(await shown(finance)).toEqual([BOTH]);
});

test("it follows refunds, debts and payouts", async ({ world }) => {
  const scene = await payable(world);
  const finance = await aStaff(world, "finance");
  expect(await shown(finance)).toEqual([BOTH]);
  await propose(finance, scene, scene.visits[0], 1_000_000n);
  expect(await shown(finance)).toEqual(["refund_undecided", NIGHT]);
  await approveOnly(world, finance);
  expect(await shown(finance)).toEqual([BOTH - 850_000n]);
  await imposePenalty(finance, { ...aForm(), bookingCode: scene.code, amountIrr: 150_000n });
  expect(await previewDraft(finance, 1)).toMatchObject({
    ...{ payoutCount: 1, grossIrr: BOTH - 850_000n, heldIrr: 0n },
    totalIrr: BOTH - 1_000_000n,
  });
  await approveWhatIsDue(world, finance);
  expect(await shown(finance)).toEqual([]);
});

const alert = (type, heldVisit) => `
  insert into support_alerts (code, type, severity, status, entity_type, entity_id, booking_id, held_session_id, evidence_json,
    created_at, updated_at) values ('A-1', '${type}', 'low', 'open', 'bookings', 1, 1, ${heldVisit}, '{}', now(), now())`;
const NO_ALERT = "delete from support_alerts where code = 'A-1'";

test("it follows every hold, whoever writes it", async ({ world }) => {
  await payable(world);
  const finance = await aStaff(world, "finance");
  for (const [hold, lift, lines] of [
    [
      "update nurse_profiles set are_payouts_held = true",
      "update nurse_profiles set are_payouts_held = false",
      ["nurse_suspended"],
    ],
    [
      "update nurse_bank_accounts set is_primary = false",
      "update nurse_bank_accounts set is_primary = true",
      ["no_verified_account"],
    ],
    [
      "update booking_sessions set cancel_at = now() where id = 1",
      "update booking_sessions set cancel_at = null",
      ["under_review", NIGHT],
    ],
    [alert("short_visit", 1), NO_ALERT, ["visit_alert", NIGHT]],
    [alert("lost_refund", null), NO_ALERT, ["refund_undecided"]],
    [
      "insert into stray_transfers (code, nurse_id, amount_irr, sent_at, created_at) values ('T-1', 1, 10, now(), now())",
      "update stray_transfers set resolved_at = now(), difference_irr = 0",
      ["stray_transfer"],
    ],
  ] as const) {
    expect(await shown(finance)).toEqual([BOTH]);
    await world.sql.unsafe(hold);
    expect(await shown(finance), hold).toEqual(lines);
    await world.sql.unsafe(lift);
  }
  expect(await shown(finance)).toEqual([BOTH]);
});

test("a change that commits late is not lost, and only its nurse is added up again", async ({ world }) => {
  await payable(world);
  await payable(world, { days: ["2027-01-03", "2027-01-04"] });
  const finance = await aStaff(world, "finance");
  await shown(finance);
  const secondLine = () => world.column("select id from payout_draft_lines where nurse_id = 2");
  const before = await secondLine();

  const slow = await world.sql.reserve();
  await slow.unsafe("begin; update nurse_profiles set are_payouts_held = true where id = 1");
  expect(await shown(finance)).toEqual([BOTH, BOTH]);
  await slow`commit`;
  slow.release();
  expect([await shown(finance), await secondLine()]).toEqual([["nurse_suspended", BOTH], before]);
});

test("a draft that is wrong is never approved, and is put right by the refusal", async ({ world }) => {
  await payable(world);
  const finance = await aStaff(world, "finance");
  const { code } = await draftBatchNow(finance);
  await shown(finance);
  await world.sql`update payout_draft_totals set total_irr = 10`;
  const approve = async () => approveBatch(finance, { code, shownTotalIrr: (await previewDraft(finance, 1)).totalIrr });

  await refusedAs(approve(), "batch_total_changed", { shown: 1, now: 3_060_000 });
  await approve();
  expect(await world.column("select net_amount_irr from nurse_payouts")).toEqual([String(BOTH)]);
});

test("the list of batches shows what the draft would pay now", async ({ world }) => {
  const scene = await payable(world);
  const finance = await aStaff(world, "finance");
  await draftBatchNow(finance);
  await imposePenalty(finance, { ...aForm(), bookingCode: scene.code, amountIrr: 150_000n });
  expect((await listBatches(finance, 1)).items).toMatchObject([
    { status: "draft", payoutCount: 1, totalIrr: BOTH - 150_000n },
  ]);
});
