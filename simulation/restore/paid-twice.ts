import { inspect } from "node:util";
import { sumOf } from "@/lib/money";
import type { State } from "@/sandbox/state";
import { givenBackIrr } from "../panels";
import type { World } from "../world";
import type { Disaster } from "./moment";

/** What each provider has given back of each payment, by its handle. */
function givenBack({ payments, refunds, orders }: State): Map<string, bigint> {
  const byCard = payments.map(({ authority, amount, status }): [string, bigint] => {
    const own = refunds.filter((refund) => refund.authority === authority && refund.status !== "BANK_REJECTED");
    return [authority, status === "REVERSED" ? BigInt(amount) : sumOf(own, (refund) => BigInt(refund.amount))];
  });
  return new Map([...byCard, ...orders.map((order): [string, bigint] => [order.paymentToken, givenBackIrr(order)])]);
}

/** Everything that an installation can make a provider do with money, for telling whether it did any. */
export const movesOf = (state: State) =>
  JSON.stringify([
    [state.transfers.length, state.refunds.length],
    state.payments.filter(({ status }) => status === "VERIFIED").length,
    state.orders.map(({ status, amount }) => [status === "VERIFY" ? "SETTLE" : status, amount]),
  ]);

async function refundedTwice({ sql, providers }: World, disaster: Disaster): Promise<string[]> {
  const [before, after] = [givenBack(disaster.providers), givenBack(providers)];
  const payments = await sql<{ code: string; handle: string; isBooked: boolean; bookedIrr: bigint }[]>`
    select p.code, gateway_transaction_id as handle, p.status = 'succeeded' as is_booked, (
      select coalesce(sum(amount + excess_irr), 0) from refunds
      where payment_transaction_id = p.id and status = 'succeeded' and refund_channel <> 'manual_bank')::bigint as booked_irr
    from payment_transactions p where gateway_transaction_id is not null`;
  const wasTaken = (handle: string) =>
    disaster.providers.payments.some(({ authority, status }) => authority === handle && status === "VERIFIED") ||
    disaster.providers.orders.some(({ paymentToken, status }) => paymentToken === handle && status === "SETTLE");

  return payments.flatMap(({ code, handle, isBooked, bookedIrr }) => {
    const goneIrr = after.get(handle) ?? 0n;
    if (goneIrr <= (before.get(handle) ?? 0n) || !wasTaken(handle)) return [];
    if (disaster.repaidByBank.has(code)) return [`${code} was given back by bank transfer, and again by its gateway`];
    if (!isBooked) return [`${code} was undone, though it may have bought a booking`];
    return goneIrr === bookedIrr ? [] : [`${code} has had ${goneIrr} given back, of which the books know ${bookedIrr}`];
  });
}

/** Two visits at one price can be taken for each other, which pays their nurse no more than she earned. */
async function transferredTwice({ sql, providers }: World, disaster: Disaster): Promise<string[]> {
  const paidBy = new Map(disaster.paid.flatMap((paid) => paid.visits.map((visit) => [visit, paid])));
  const sentSince = new Set(
    providers.transfers.slice(disaster.providers.transfers.length).map((one) => one.transferID),
  );
  const links = await sql<{ nurse: string; visit: string; transfer: string; amountIrr: bigint }[]>`
    select n.code as nurse, s.code as visit, t.code as transfer, l.amount_irr from payout_transfers t
    join nurse_payout_booking_links l on l.payout_id = t.payout_id join booking_sessions s on s.id = l.booking_session_id
    join nurse_profiles n on n.id = l.nurse_id where t.status = 'transferred'`;
  const again = links.filter(({ visit, transfer }) => sentSince.has(transfer) && paidBy.has(visit));
  const mistaken = links.filter(({ visit, transfer }) => !sentSince.has(transfer) && !paidBy.has(visit));
  const totalOf = (some: typeof again, nurse: string) =>
    sumOf(some, (link) => (link.nurse === nurse ? link.amountIrr : 0n));

  return again
    .filter(({ nurse }) => totalOf(again, nurse) > totalOf(mistaken, nurse))
    .map(
      ({ visit, transfer }) =>
        `${visit} was paid by ${inspect(paidBy.get(visit), { breakLength: Infinity })}, and again by ${transfer}`,
    );
}

async function numberedTwice({ sql }: World, { invoices }: Disaster): Promise<string[]> {
  const codeByNumber = new Map(invoices.map(({ code, invoiceNumber }) => [invoiceNumber, code]));
  return (await sql<Disaster["invoices"]>`select code, invoice_number from invoices`)
    .filter(({ code, invoiceNumber }) => (codeByNumber.get(invoiceNumber) ?? code) !== code)
    .map(({ invoiceNumber }) => `invoice number ${invoiceNumber} was used again`);
}

/** What the restored installation did a second time, by the providers' records and the lost one's. */
export async function doneTwice(world: World, disaster: Disaster): Promise<string[]> {
  return (
    await Promise.all([refundedTwice, transferredTwice, numberedTwice].map((find) => find(world, disaster)))
  ).flat();
}
