import { expect } from "@playwright/test";
import { createStaff } from "@/lib/identity/staff";
import { previewDraft } from "@/lib/payouts/batches";
import { draftBatchNow } from "@/lib/payouts/draft-batch";
import { cancel, latestRefund } from "@/test/refunds";
import { accepted, atBank, booked, contextOf, newPhone, payable, signIn } from "@/test/scenes";
import { act } from "./server-process";

// Each step sets the stage and returns `send`, which has a server do the one thing that moves the money.
// Bookings are far enough ahead that no later test moves the clock past them.

export const CALLS = {
  cardInquiry: /^POST \/pg\/v4\/payment\/inquiry\.json/,
  cardCapture: /^POST \/pg\/v4\/payment\/verify\.json/,
  instalmentCapture: /^POST \/api\/online\/payment\/v1\/settle/,
  cardRefund: /AddRefund\(/,
  instalmentRefund: /^POST \/api\/online\/payment\/v1\/cancel/,
  transfer: /^POST \/trf\/v2\/transfers/,
};

/** A member of finance: a context to set the stage with, and a cookie for the servers. */
export async function aFinanceOfficer(site) {
  const phone = newPhone();
  const person = { email: "finance@balinyaar.example", firstName: "همکار", lastName: "نمونه" };
  await createStaff(site.system, { ...person, phone, role: "finance" });
  return { ctx: await contextOf(site, await signIn(site, phone)), cookie: await site.signIn(phone) };
}

/** A family at the bank's page. `pay` presses its button, and `send` is the browser coming back. */
export async function aPayment(site, options = {}) {
  const { inInstalments, ...people } = options;
  const scene = await accepted(site, { days: site.inDays(40), ...people });
  const bank = await atBank(site, scene, { inInstalments });
  const { order } = bank;
  const callback = order
    ? `snapppay?${new URLSearchParams({ transactionId: order.transactionId, state: "OK", amount: order.amount })}`
    : `zarinpal?Authority=${site.providers.payments.at(-1).authority}&Status=OK`;
  return {
    ...scene,
    pay: () => bank.choose("pay"),
    send: async ({ url }) => (await fetch(`${url}/api/webhooks/${callback}`, { redirect: "manual" })).status,
    status: () =>
      site.column(
        `select p.status from payment_transactions p join booking_requests r on r.id = p.booking_request_id where r.code = '${scene.code}'`,
      ),
  };
}

/** A cancelled booking whose refund awaits finance. */
export async function aRefund(site, { cookie }, options = {}) {
  const scene = await booked(site, { days: site.inDays(40), ...options });
  const shownAmountIrr = String(await cancel(scene.family.ctx, scene.code));
  const code = await latestRefund(site);
  const page = `/admin/refunds/${code}`;
  const approval = { page, action: "approveRefundAction", cookie };
  return {
    send: async (server) => (await act(server, approval, { code, shownAmountIrr })).refusal ?? "approved",
    status: () => site.column(`select status from refunds where code = '${code}'`),
  };
}

/** A delivered visit whose batch awaits finance. */
export async function aPayout(site, { ctx, cookie }, options = {}) {
  await payable(site, { days: site.inDays(1), ...options });
  const { code } = await draftBatchNow(ctx);
  const shownTotalIrr = String((await previewDraft(ctx, 1)).totalIrr);
  const approval = { page: `/admin/payouts/${code}`, action: "approveBatchAction", cookie };
  return {
    send: async (server) => (await act(server, approval, { code, shownTotalIrr })).refusal ?? "approved",
    status: () =>
      site.column(
        `select t.status from payout_transfers t join nurse_payouts p on p.id = t.payout_id join nurse_payout_batches b on b.id = p.batch_id where b.code = '${code}'`,
      ),
  };
}

/** Every amount that the providers moved is in the ledger once, nothing else is, and the books are right. */
export async function expectBooksToMatchProviders(site) {
  const { payments, orders, refunds, transfers } = site.providers;
  const amounts = (rows) => rows.map(({ amount }) => amount).sort();
  const posted = async (event, account) =>
    (
      await site.column(
        `select amount_irr::int from ledger_entries where event_type = '${event}' and account_type = '${account}'`,
      )
    ).sort();

  const taken = [
    ...payments.filter(({ status }) => status === "VERIFIED"),
    ...orders.filter(({ status }) => status === "SETTLE" || status === "CANCEL"),
  ];
  expect(await posted("capture", "escrow_held")).toEqual(amounts(taken));
  expect(await site.column("select count(*)::int from bookings")).toEqual([taken.length]);
  expect(await posted("refund_paid", "refund_payable")).toEqual(
    amounts([...refunds, ...orders.flatMap((order) => order.refunds ?? [])]),
  );
  expect(await posted("transfer", "nurse_payable")).toEqual(amounts(transfers));
  expect(await site.problems()).toEqual([]);
}
