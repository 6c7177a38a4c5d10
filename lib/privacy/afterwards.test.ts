import { expect } from "vitest";
import { addSandboxGateway } from "@/demo/gateway";
import { createRequest } from "@/lib/booking/create-request";
import { makePaymentLink } from "@/lib/booking/payment-links";
import { payByLink } from "@/lib/payments/pay-by-link";
import { giveOwnAccount, verifyPayerAccount } from "@/lib/payments/payer-account";
import { receiveCallback } from "@/lib/payments/receive-callback";
import { startPayment } from "@/lib/payments/start-payment";
import { refundDetail } from "@/lib/refunds/refund-queue";
import { recordRefundPaid } from "@/lib/refunds/settle-by-hand";
import { flagConcern } from "@/lib/safety/flag-concern";
import { sendMessage } from "@/lib/support/messages";
import { askForHelp } from "@/lib/support/my-tickets";
import { familyBooking } from "@/lib/visits/family-visits";
import { callbackFieldsOf } from "@/sandbox/saman";
import { atNight } from "@/test/incidents";
import { addressIn, PAYER } from "@/test/links";
import { downloaded, finishCases } from "@/test/privacy";
import { approve, propose } from "@/test/refunds";
import { accepted, aFamily, aNurse, aStaff, deliver, leave, NIGHT_PRICE, requestFor, texted } from "@/test/scenes";
import { placesOf } from "@/test/served/dump";
import { MARKED } from "@/test/served/markers";
import { refusedAs, test } from "@/test/world";
import { closeAccount, removePatient } from "./erasures";
import { myErasures } from "./standing";

const FORTNIGHT = 14 * 24 * 60;
const { IncidentWords, InternalNote, AlertNote, FamilyIban } = MARKED;

const forgetPatient = ({ ctx, patient }) => removePatient(ctx, { code: patient });
const forgetAccount = ({ ctx }) => closeAccount(ctx);

async function erase(world, family, how) {
  await how(family);
  await world.advance(FORTNIGHT);
  expect(await world.column("select status from erasures")).toEqual(["done"]);
}

async function endNight(world, { nurse, visit }) {
  await world.advanceTo(visit.endsAt);
  await leave(nurse, visit);
  await finishCases(world, await aStaff(world, "support"));
}

test("a nurse's story of abuse is in no download, and the family cannot erase it", async ({ world }) => {
  const night = await atNight(world);
  await night.report("suspected_abuse");
  const [code] = await world.column("select reference_code from tickets where topic = 'emergency'");
  await sendMessage(night.nurse.ctx, { code, body: IncidentWords });
  for (const side of [night.nurse, night.family]) expect((await downloaded(side)).text).not.toContain(IncidentWords);

  await endNight(world, night);
  await erase(world, night.family, forgetAccount);
  expect(await placesOf(world, { IncidentWords })).toEqual(["ticket_messages.body: IncidentWords"]);
});

test("a family's fear for its patient is kept, although staff never put a name to it", async ({ world }) => {
  const night = await atNight(world);
  const { code } = await flagConcern(night.family.ctx, { booking: night.code, topic: "concern_safety" });
  await sendMessage(night.family.ctx, { code, body: IncidentWords });

  await endNight(world, night);
  await erase(world, night.family, forgetPatient);
  expect(await placesOf(world, { IncidentWords, InternalNote, AlertNote })).toEqual([
    "incident_entries.body: InternalNote",
    "support_alert_notes.body: AlertNote",
    "ticket_messages.body: IncidentWords",
  ]);
});

test("what staff noted about a request or a ticket that led to no booking goes too", async ({ world }) => {
  const family = await aFamily(world);
  await createRequest(family.ctx, requestFor(family, await aNurse(world), { notes: "زنگ بزنید 09121234567" }));
  await askForHelp(family.ctx, { topic: "other", body: "زنگ بزنید 09121234567" });
  await finishCases(world, await aStaff(world, "support"));
  expect(await placesOf(world, { AlertNote })).toHaveLength(1);

  await erase(world, family, forgetAccount);
  expect(await placesOf(world, { AlertNote })).toEqual([]);
});

/** Saman makes no refunds, so this one has to go to somebody's account. */
async function refundedAfter(world, how, { byLink }) {
  await addSandboxGateway(world.runtime, world.sandboxUrl, "saman", 0);
  const scene = await accepted(world, { days: ["2026-12-21"] });
  const { family, code } = scene;
  const { bankUrl } = byLink
    ? await payByLink(world.visitor(), { ...addressIn((await makePaymentLink(family.ctx, scene)).url), ...PAYER })
    : await startPayment(family.ctx, { code, locale: "fa" });
  await fetch(bankUrl, { method: "POST", body: new URLSearchParams({ choice: "pay" }) });
  const fields = callbackFieldsOf(world.providers.payments.at(-1));
  const { paymentCode } = await receiveCallback(world.system, { provider: "saman", fields });
  const [visit] = (await familyBooking(family.ctx, code)).visits;
  await deliver(world, scene.nurse, visit);
  await erase(world, family, how);

  const finance = await aStaff(world, "finance");
  const refund = await approve(
    world,
    finance,
    await propose(await aStaff(world, "support"), scene, visit, NIGHT_PRICE),
  );
  const account = { code: paymentCode, iban: FamilyIban, cardEnding: "1122" };
  return { family, finance, refund, account, payer: (await refundDetail(finance, refund)).payer };
}

test("once the patient is erased, a link's payer is still the one who is refunded", async ({ world }) => {
  const { family, account, payer } = await refundedAfter(world, forgetPatient, { byLink: true });
  expect(payer).toMatchObject({ isByLink: true, name: PAYER.name });
  await refusedAs(giveOwnAccount(family.ctx, account), "state_changed");
});

test("a family is texted for its IBAN, and still has to know the card", async ({ world }) => {
  const { family, account } = await refundedAfter(world, forgetPatient, { byLink: false });
  await world.advance(12 * 60);
  expect(await texted(world, "balinyaarNeedsIban")).toHaveLength(1);
  await refusedAs(giveOwnAccount(family.ctx, { ...account, cardEnding: "0000" }), "not_the_paying_card");
});

test("an erasure that waits for the family's IBAN points to where it is given", async ({ world }) => {
  const { family, finance, account } = await refundedAfter(world, forgetPatient, { byLink: false });
  const [booking] = await world.column("select code from bookings");
  await closeAccount(family.ctx);
  expect(await myErasures(family.ctx)).toMatchObject([{ ibanPages: [`/family/bookings/${booking}`] }]);

  await verifyPayerAccount(finance, account);
  expect(await myErasures(family.ctx)).toMatchObject([{ delays: ["money"], ibanPages: [] }]);
});

test.for([true, false])("an erased payer's IBAN serves one transfer (by link: %s)", async (byLink, { world }) => {
  const { finance, refund, account, payer } = await refundedAfter(world, forgetAccount, { byLink });
  expect(payer).toMatchObject({ isErased: true, isByLink: byLink });
  await verifyPayerAccount(finance, account);
  await recordRefundPaid(finance, { code: refund, reference: "G-1" });
  expect([await placesOf(world, { FamilyIban, name: PAYER.name }), await world.problems()]).toEqual([[], []]);
});
