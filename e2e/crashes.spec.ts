import { expect } from "@playwright/test";
import { exclusively } from "@/db/client";
import { inventFamily } from "@/demo/people";
import { setFault } from "@/sandbox/faults";
import { aFamily, aNurse, newPhone, tokenOf } from "@/test/scenes";
import { test } from "./support/installation";
import { aFinanceOfficer, aPayment, aPayout, aRefund, CALLS, expectBooksToMatchProviders } from "./support/money-steps";
import { act, eventually } from "./support/server-process";

const withLanesStopped = (site, [lane, ...rest], work) =>
  lane ? exclusively(site.runtime.pool, `lane:${lane}`, () => withLanesStopped(site, rest, work)) : work();

/**
 * Has `server` begin a card and an instalment capture, a card and an instalment refund, and a payout. Resolves when the
 * providers have done all five, with each reply held back, so that the app has recorded none.
 */
async function moneyOnItsWay(site, server) {
  const finance = await aFinanceOfficer(site);
  const people = { family: await aFamily(site), nurse: await aNurse(site) };
  const steps = {
    transfer: await aPayout(site, finance, people),
    cardRefund: await aRefund(site, finance, people),
    instalmentRefund: await aRefund(site, finance, { ...people, inInstalments: true }),
    cardCapture: await aPayment(site, people),
    instalmentCapture: await aPayment(site, { ...people, days: site.inDays(41), inInstalments: true }),
  };
  const calls = Object.keys(steps).map((name) => CALLS[name]);
  // Verifying a card payment again is how its reference is learned.
  const unrepeatable = calls.filter((call) => call !== CALLS.cardCapture);
  const before = unrepeatable.map(site.tap.count);
  const statuses = async () => (await Promise.all(Object.values(steps).map((step) => step.status()))).flat();

  // Under the lanes' locks, so that no sweep picks one of these up first and is left waiting on it.
  const releases = await withLanesStopped(site, ["zarinpal", "snapppay", "jibit-transfers"], async () => {
    const held = calls.map(site.tap.holdReplyTo);
    for (const approval of [steps.transfer, steps.cardRefund, steps.instalmentRefund]) await approval.send(server);
    for (const payment of [steps.cardCapture, steps.instalmentCapture]) {
      await payment.pay();
      // Its answer waits for the held reply, and dies with the server.
      payment.send(server).catch(() => {});
    }
    return Promise.all(held);
  });

  return {
    releaseReplies: () => releases.map((release) => release()),
    async expectUnrecorded() {
      expect(await statuses()).toEqual(["sending", "processing", "processing", "verifying", "verifying"]);
    },
    async expectFinishedOnce() {
      await site.advance(6);
      expect(await statuses()).toEqual(["transferred", "succeeded", "succeeded", "succeeded", "succeeded"]);
      await site.advance(60);
      expect(await site.column("select type from support_alerts where status = 'open'")).toEqual([]);

      expect(unrepeatable.map(site.tap.count)).toEqual(before.map((count) => count + 1));
      await expectBooksToMatchProviders(site);
    },
  };
}

test("the server is killed during captures, refunds and a payout, and the next one finishes each once", async ({
  site,
}) => {
  const [server] = await site.servers(1);
  const money = await moneyOnItsWay(site, server);
  await server.kill();
  money.releaseReplies();
  await money.expectUnrecorded();

  await site.servers(1);
  await money.expectFinishedOnce();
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
    const money = await moneyOnItsWay(site, server);
    await money.expectUnrecorded();
    const newcomer = () => act(server, { page: "/login", action: "sendCodeAction" }, { phone: newPhone() });
    const load = keepBusy([
      () => statusOf(fetch(`${server.url}/api/health`)),
      () => statusOf(fetch(`${server.url}/search`)),
      async () => ((await newcomer()).refusal === "unexpected" ? "failed" : "answered"),
    ]);
    await load.round();

    // A sweep comes to ask about one of the payments, and is still holding its lock when the database goes.
    const heldSweep = site.tap.holdReplyTo(CALLS.cardInquiry);
    await site.skip(2);
    const sweeps = keepBusy([() => statusOf(site.sweepOn(server))]);
    const releaseSweep = await heldSweep;
    await site.database[stop]();
    releaseSweep();
    money.releaseReplies();

    await Promise.all([load.round(), sweeps.round()]);
    expect([load.answers(), sweeps.answers()]).toEqual([[503, 500, "failed"], [500]]);
    await site.database.restart();
    expect(site.database.startLog()).toContain(startLog);
    await eventually(() => [load.answers(), sweeps.answers()]).toEqual([[200, 200, "answered"], [200]]);
    await Promise.all([load.stop(), sweeps.stop()]);

    await money.expectFinishedOnce();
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

    const finance = await aFinanceOfficer(site);
    const payout = await aPayout(site, finance);
    expect(await toBoth(payout)).toEqual(["approved", "state_changed"]);
    const refund = await aRefund(site, finance);
    expect(await toBoth(refund)).toEqual(["approved", "state_changed"]);

    setFault(site.providers, { target: "kavenegar.lookup", mode: "down" });
    const payment = await aPayment(site);
    await site.advance(0);
    setFault(site.providers, { target: "kavenegar.lookup", mode: "off" });
    // Once it is paid, a message that asks for payment is dropped.
    await site.advance(6);
    await payment.pay();
    expect(await toBoth(payment)).toEqual([303, 303]);

    await site.advance(6);
    const statuses = await Promise.all([payout, refund, payment].map((step) => step.status()));
    expect(statuses.flat()).toEqual(["transferred", "succeeded", "succeeded"]);
    expect(moves.map(site.tap.count)).toEqual(before.map((count) => count + 1));
    const notices = site.providers.sms
      .filter(({ token }) => token === tokenOf(payment.code))
      .map(({ template }) => template);
    expect(notices.sort()).toEqual(["balinyaarBookingPaid", "balinyaarRequestAccepted2"]);
    await expectBooksToMatchProviders(site);
  });
});
