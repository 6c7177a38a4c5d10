import { expect } from "@playwright/test";
import { inventFamily } from "@/db/seed/demo/people";
import { setFault } from "@/sandbox/faults";
import { aFamily, aNurse, newPhone } from "@/test/scenes";
import { test } from "./support/installation";
import { aPayment, aPayout, aRefund, CALLS, expectBooksToMatchProviders } from "./support/money-steps";
import { act, eventually } from "./support/server-process";

/** Kills the server once the provider has done what `call` asks, and starts another. */
async function killedDuring(site, call, step) {
  const [server] = await site.servers(1);
  const held = site.tap.holdReplyTo(call);
  await step.pay?.();
  // Whether this is answered before the kill depends on the step.
  step.send(server).catch(() => {});
  const release = await held;
  await server.kill();
  release();
  const statusAtDeath = await step.status();
  await site.servers(1);
  return statusAtDeath;
}

test.describe("the server is killed after the provider has acted and before that is recorded", () => {
  for (const [kind, inInstalments, call] of [
    ["a card", false, CALLS.cardCapture],
    ["an instalment", true, CALLS.instalmentCapture],
  ]) {
    test(`${kind} payment still buys its booking, though the payer never comes back`, async ({ site }) => {
      const payment = await aPayment(site, { inInstalments });
      expect(await killedDuring(site, call, payment)).toEqual(["verifying"]);
      await site.advance(2);
      expect(await payment.status()).toEqual(["succeeded"]);
      await expectBooksToMatchProviders(site);
    });
  }

  test("an instalment refund is found at the provider, and not sent again", async ({ site }) => {
    const refund = await aRefund(site, { inInstalments: true });
    const before = site.tap.count(CALLS.instalmentRefund);
    expect(await killedDuring(site, CALLS.instalmentRefund, refund)).toEqual(["processing"]);
    await site.advance(6);
    expect(await refund.status()).toEqual(["succeeded"]);
    expect(site.tap.count(CALLS.instalmentRefund) - before).toBe(1);
    await expectBooksToMatchProviders(site);
  });

  test("a card refund, which ZarinPal cannot be asked about, goes to finance and is not sent again", async ({
    site,
  }) => {
    const refund = await aRefund(site);
    const before = site.tap.count(CALLS.cardRefund);
    expect(await killedDuring(site, CALLS.cardRefund, refund)).toEqual(["processing"]);
    await site.advance(6);
    await site.advance(60);
    expect(
      await site.column("select type from support_alerts where status = 'open' and entity_type = 'refunds'"),
    ).toEqual(["refund_stuck"]);

    await refund.confirm(site.running()[0], site.providers.refunds.at(-1).id);
    expect(await refund.status()).toEqual(["succeeded"]);
    expect(site.tap.count(CALLS.cardRefund) - before).toBe(1);
    await expectBooksToMatchProviders(site);
  });

  test("a payout is found at the provider, and not sent again", async ({ site }) => {
    const payout = await aPayout(site);
    const before = site.tap.count(CALLS.transfer);
    expect(await killedDuring(site, CALLS.transfer, payout)).toEqual(["sending"]);
    await site.advance(6);
    expect(await payout.status()).toEqual(["transferred"]);
    expect(site.tap.count(CALLS.transfer) - before).toBe(1);
    await expectBooksToMatchProviders(site);
  });
});

/** Repeats each kind of request without pause. `answers` has the latest status of each. */
function keepBusy(requests) {
  let isBusy = true;
  const answers = requests.map(() => 0);
  const counts = requests.map(() => 0);
  const loops = requests.map(async (request, index) => {
    while (isBusy) {
      answers[index] = await request();
      counts[index]++;
    }
  });
  return {
    answers: () => answers,
    /** Resolves once each has been both asked and answered afresh. */
    async round() {
      const before = [...counts];
      await eventually(() => counts.every((count, index) => count > before[index] + 1)).toBe(true);
    },
    stop() {
      isBusy = false;
      return Promise.all(loops);
    },
  };
}

const statusOf = async (request) => {
  const response = await request;
  await response.arrayBuffer();
  return response.status;
};

for (const [how, stop, startLog] of [
  ["is killed", "kill", "automatic recovery in progress"],
  ["is restarted", "shutDown", "database system was shut down"],
]) {
  test(`PostgreSQL ${how} under load, with money on its way: the same server finishes it all, once`, async ({
    site,
  }) => {
    const [server] = await site.servers(1);
    const payout = await aPayout(site);
    const refund = await aRefund(site, { inInstalments: true });
    const people = { family: await aFamily(site), nurse: await aNurse(site) };
    const payments = [];
    for (const day of [40, 41, 42]) payments.push(await aPayment(site, { ...people, days: site.inDays(day) }));
    const moves = [CALLS.transfer, CALLS.instalmentRefund];
    const before = moves.map(site.tap.count);

    // The providers do all three kinds of work, and none of it is answered until the database is down.
    const held = [...moves, CALLS.cardCapture].map(site.tap.holdReplyTo);
    await payout.send(server);
    await refund.send(server);
    for (const payment of payments) await payment.pay();
    const load = keepBusy([
      () => statusOf(fetch(`${server.url}/api/health`)),
      () => statusOf(fetch(`${server.url}/search`)),
      () => statusOf(site.sweepOn(server)),
      ...payments.map((payment) => () => payment.send(server)),
    ]);
    const releases = await Promise.all(held);
    await site.database[stop]();
    for (const release of releases) release();

    await load.round();
    expect(load.answers()).toEqual([503, 500, 500, 500, 500, 500]);
    await site.database.restart();
    expect(site.database.startLog()).toContain(startLog);
    await eventually(load.answers).toEqual([200, 200, 200, 303, 303, 303]);
    await load.stop();

    await site.advance(6);
    const statuses = await Promise.all([payout, refund, ...payments].map((step) => step.status()));
    expect(statuses.flat()).toEqual(["transferred", "succeeded", "succeeded", "succeeded", "succeeded"]);
    expect(moves.map(site.tap.count)).toEqual(before.map((count) => count + 1));
    await expectBooksToMatchProviders(site);
    expect(await site.servers(1)).toEqual([server]);
  });
}

test.describe("two servers on one database", () => {
  test("a code sent by one signs in at the other, and the session and its end hold for both", async ({ site }) => {
    const servers = await site.servers(2);
    const phone = newPhone();
    await inventFamily(site.runtime, { phone, firstName: "سارا", lastName: "رضایی" });
    const cookie = await site.signIn(phone);
    const whoAmI = () =>
      Promise.all(servers.map(({ url }) => statusOf(fetch(`${url}/api/notifications`, { headers: { cookie } }))));
    expect(await whoAmI()).toEqual([200, 200]);
    await act(servers[0], { page: "/family/account", action: "signOutAction", cookie }, { locale: "fa" });
    expect(await whoAmI()).toEqual([401, 401]);
  });

  test("they share a phone's limits: one code for a double tap, and five an hour", async ({ site }) => {
    const servers = await site.servers(2);
    const phone = newPhone();
    const ask = async (server) => (await act(server, { page: "/login", action: "sendCodeAction" }, { phone })).refusal;
    const sent = () => site.providers.sms.filter(({ to }) => to === phone).length;

    await Promise.all(servers.map(ask));
    expect(sent()).toBe(1);
    await site.advance(61);
    for (const turn of [0, 1, 0, 1, 0]) {
      expect(await ask(servers[turn])).toBeUndefined();
      await site.advance(2);
    }
    expect(await Promise.all(servers.map(ask))).toEqual(["rate_limited", "rate_limited"]);
    expect(sent()).toBe(6);
  });

  test("a callback or an approval sent to both, with both sweeping, makes one booking, refund, transfer and SMS", async ({
    site,
  }) => {
    const servers = await site.servers(2);
    const toBoth = async (step) =>
      (await Promise.all([Promise.all(servers.map(step.send)), site.advance(0)]))[0].sort();
    const moves = [CALLS.transfer, CALLS.cardRefund];
    const before = moves.map(site.tap.count);

    const payout = await aPayout(site);
    expect(await toBoth(payout)).toEqual(["approved", "state_changed"]);
    const refund = await aRefund(site);
    expect(await toBoth(refund)).toEqual(["approved", "state_changed"]);

    setFault(site.providers, { target: "kavenegar.lookup", mode: "down" });
    const payment = await aPayment(site);
    await site.advance(0);
    setFault(site.providers, { target: "kavenegar.lookup", mode: "off" });
    await payment.pay();
    expect(await toBoth(payment)).toEqual([303, 303]);

    await site.advance(6);
    const statuses = await Promise.all([payout, refund, payment].map((step) => step.status()));
    expect(statuses.flat()).toEqual(["transferred", "succeeded", "succeeded"]);
    expect(moves.map(site.tap.count)).toEqual(before.map((count) => count + 1));
    const notices = site.providers.sms.filter(({ token }) => token === payment.code).map(({ template }) => template);
    expect(notices.sort()).toEqual(["balinyaarNewRequest", "balinyaarRequestAccepted"]);
    await expectBooksToMatchProviders(site);
  });
});
