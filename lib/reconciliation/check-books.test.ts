import { afterAll, beforeAll, expect, test } from "vitest";
import { approveWhatIsDue, aStaff, payable } from "@/test/scenes";
import { createWorld } from "@/test/world";
import { CHECKS } from "./checks";

let world;

beforeAll(async () => {
  world = await createWorld();
  await payable(world);
  await approveWhatIsDue(world, await aStaff(world, "finance"));
  await world.advance(1);
});
afterAll(() => world.close());

/** Plants a fault behind the triggers' back, runs one check, and takes the fault out again. */
async function problemsWith(fault, check) {
  const connection = await world.sql.reserve();
  try {
    await connection.unsafe(`begin; set local session_replication_role = replica; ${fault}`);
    return (await connection.unsafe(CHECKS[check])).map((row) => row.problem);
  } finally {
    await connection`rollback`;
    connection.release();
  }
}

const [balance, postings, owed, bookings, evidence, payouts, batches, invoices, ratings, refunds, refundLines, search] =
  Object.keys(CHECKS);

test("books kept by the use cases are right", async () => {
  expect(await world.problems()).toEqual([]);
});

test.each([
  [balance, "update ledger_entries set amount_irr = amount_irr + 1 where id = 1", /is off by 1$/],
  [postings, "delete from ledger_entries where event_type = 'transfer'", /payout_transfers 1, transfer, .*posted 0$/],
  [
    postings,
    "update ledger_entries set source_ref_id = 99 where event_type = 'capture'",
    /payment_transactions (1|99), capture/,
  ],
  [owed, "delete from nurse_payout_booking_links where id = 1", /expected 15300000, ledger says 0$/],
  [bookings, "delete from invoices", /^booking BY-/],
  [
    bookings,
    "update booking_sessions set gross_price_irr = 10, visit_payout_amount = 10, balinyaar_commission_irr = 0",
    /^booking BY-/,
  ],
  [evidence, "delete from visit_verifications where id = 1", /^visit V-/],
  [payouts, "update payout_transfers set amount_irr = 10", /^payout PO-/],
  [batches, "update nurse_payout_batches set total_amount = 1 where status = 'completed'", /^batch B-/],
  [invoices, "update invoices set serial = 2", /1 documents, numbered up to 2$/],
  [ratings, "update nurse_profiles set average_rating = 5", /^nurse N-/],
  [refunds, "update booking_sessions set status = 'missed', payout_eligible_at = null", /^visit V-/],
  [
    refundLines,
    `insert into refunds (code, payment_transaction_id, booking_id, ticket_id, amount, platform_fee_refunded_irr, nurse_payout_refunded_irr,
      reason_category, status, refund_channel, created_at, updated_at) values ('RF-1', 1, 1, 1, 10, 0, 10, 'other', 'approved', 'psp_card', now(), now())`,
    /^refund RF-1/,
  ],
  [search, "update nurse_search_index set price = 10", /^missing from the index/],
  [
    search,
    "update verification_steps set status = 'pending', passed_at = null, warn_at = null, expires_at = null where id = 1",
    /^wrongly in the index/,
  ],
])("%s: catches `%s`", async (check, fault, problem) => {
  expect(await problemsWith(fault, check)).toContainEqual(expect.stringMatching(problem));
});
