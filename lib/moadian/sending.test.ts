import { expect } from "vitest";
import { moadianInput } from "@/lib/invoices/inputs";
import { countUnreported, listInvoices, recordMoadian, refusedBacklog } from "@/lib/invoices/invoices";
import { changeSettings } from "@/lib/settings/settings";
import { sweepLane } from "@/lib/timers/sweep";
import { letMoadianAnswer, registeredWithMoadian, setUpMoadian } from "@/test/moadian";
import { approve, cancel } from "@/test/refunds";
import { aStaff, booked } from "@/test/scenes";
import { refusedAs, START, test } from "@/test/world";
import { advanceSubmission } from "./advance";
import { withProgress } from "./progress";
import { sendDocument, sendMonth } from "./queue";
import { listIssuers } from "./set-up";

const DAY = 24 * 60;
const EVER = { from: new Date(0), until: new Date("2100-01-01") };
const LATER = { days: ["2027-02-10", "2027-02-11"] };

const documentsOf = async (finance) =>
  (await withProgress(finance, (await listInvoices(finance, "all", 1)).items)).reverse();
const stagesOf = async (finance) => (await documentsOf(finance)).map(({ progress }) => progress.stage);
const byHand = (finance, code, reference) =>
  recordMoadian(finance, moadianInput.parse({ code, status: "accepted", reference }));

async function sending(world, overrides = {}) {
  const finance = await aStaff(world, "finance");
  return { finance, issuer: await setUpMoadian(world, finance, overrides) };
}

async function refund(world, finance, { family, code }, visit) {
  await cancel(family.ctx, code, [visit]);
  await approve(world, finance);
}

test("an invoice, its correction and its cancellation go in order, each naming the one before", async ({ world }) => {
  const { finance, issuer } = await sending(world);
  world.fault("moadian.invoice", "slow", 1);
  const scene = await booked(world, LATER);
  for (const visit of scene.visits) await refund(world, finance, scene, visit);
  await world.advance(1);
  expect(await stagesOf(finance)).toEqual(["sent", "behind_earlier", "behind_earlier"]);
  expect(await countUnreported(finance, EVER)).toBe(3);

  await issuer.change({ serviceId: "2339999999999" });
  await world.skip(60);
  await letMoadianAnswer(world);
  const [invoice, correction, cancellation] = registeredWithMoadian(world);
  expect(invoice).toMatchObject({
    header: { ins: 1, tins: issuer.economicCode, indatim: START.getTime(), tadis: 5_400_000, tvam: 540_000 },
  });
  expect(invoice.header).not.toHaveProperty("insr");
  expect(correction).toMatchObject({
    header: { ins: 2, irtaxid: invoice.header.taxid, tbill: 2_970_000 },
    body: [{ sstid: issuer.serviceId }],
  });
  expect(cancellation).toMatchObject({ header: { ins: 3, irtaxid: correction.header.taxid }, body: [] });
  expect(await world.column("select moadian_reference_number from invoices order by id")).toEqual(
    [invoice, correction, cancellation].map(({ header }) => header.taxid),
  );
  expect(await countUnreported(finance, EVER)).toBe(0);
  await refusedAs(byHand(finance, (await documentsOf(finance))[0].code, "A".repeat(22)), "moadian_has_it");
});

test.for(["lost_reply", "crash", "down"])(
  "after %s and ten days of silence, one packet has been sent",
  async (mode, { world }) => {
    const { finance } = await sending(world);
    world.fault("moadian.invoice", mode, 1);
    world.fault("moadian.inquiry", "down");
    await booked(world, LATER);
    await world.advance(0);
    const [stored] = await world.column("select tax_id from moadian_submissions where status = 'sent'");
    await refusedAs(byHand(finance, (await documentsOf(finance))[0].code, stored), "moadian_being_sent");
    await world.advance(10 * DAY);

    world.fault("moadian.inquiry", "lost_reply", 1);
    await world.advance(15);
    await world.advance(15);
    await letMoadianAnswer(world);
    expect(world.providers.taxPackets).toMatchObject([{ errors: [], invoice: { header: { taxid: stored } } }]);
    expect(await stagesOf(finance)).toEqual(["accepted"]);
  },
);

test("a credit note that began first and was issued second is not dated before the one that it corrects", async ({
  world,
}) => {
  const { finance } = await sending(world);
  const scene = await booked(world, LATER);
  await world.skip(10);
  await refund(world, finance, scene, scene.visits[0]);
  await world.skip(-1);
  await refund(world, finance, scene, scene.visits[1]);
  await world.skip(60);
  await letMoadianAnswer(world);
  const minutes = registeredWithMoadian(world).map(({ header }) => (header.indatim - START.getTime()) / 60_000);
  expect(minutes).toEqual([0, 10, 10]);
});

test("runs of the timer that overlap send one packet", async ({ world }) => {
  await sending(world);
  await booked(world);
  await Promise.all([1, 1, 1].map((id) => advanceSubmission(world.system, id)));
  expect(world.providers.taxPackets).toHaveLength(1);
});

test("a refusal waits for finance with its reason, and goes again under a higher serial", async ({ world }) => {
  const { finance, issuer } = await sending(world, { memoryId: "TYPO00", serviceId: "2339999999999" });
  await booked(world);
  async function refusedFor(code) {
    await letMoadianAnswer(world);
    const [document] = await withProgress(finance, (await listInvoices(finance, "refused", 1)).items);
    expect(document.progress).toMatchObject({ stage: "refused", canSend: true, problems: [{ code }] });
    expect((await refusedBacklog(finance)).count).toBe(1);
    return document;
  }
  const document = await refusedFor("4110");
  await issuer.change({ memoryId: "TST001" });
  await sendDocument(finance, document);
  await refusedFor("0303301");

  await issuer.change({ memoryId: "TST001", serviceId: "2330000000001" });
  await sendDocument(finance, document);
  await refusedAs(sendDocument(finance, document), "state_changed");
  await letMoadianAnswer(world);
  const [failed, standing] = world.providers.taxPackets;
  expect(standing.errors).toEqual([]);
  expect(standing.invoice.header.inno > failed.invoice.header.inno).toBe(true);
  expect((await refusedBacklog(finance)).count).toBe(0);
});

test("older invoices go only when their month is chosen, marked late, and not those recorded by hand", async ({
  world,
}) => {
  const owner = await aStaff(world, "super_admin");
  const scene = await booked(world, LATER);
  await booked(world, { days: ["2027-02-13"] });
  await world.skip(10 * DAY);
  await changeSettings(owner, { vat_included_in_commission: true });
  await booked(world, { days: ["2027-02-15"] });
  await refusedAs(sendMonth(owner, { center: null, month: "2026-12-20" }), "moadian_off");

  await setUpMoadian(world, owner);
  await refund(world, owner, scene, scene.visits[0]);
  await letMoadianAnswer(world);
  expect(await stagesOf(owner)).toEqual(["by_hand", "by_hand", "by_hand", "behind_earlier"]);
  expect((await listIssuers(owner))[0].unsent).toMatchObject([
    { month: "2026-11-22", count: 2 },
    { month: "2026-12-22", count: 1 },
  ]);

  await byHand(owner, (await documentsOf(owner))[1].code, "B".repeat(22));
  expect(await sendMonth(owner, { center: null, month: "2026-12-20" })).toEqual({ queued: 1 });
  expect(await sendMonth(owner, { center: null, month: "2026-12-20" })).toEqual({ queued: 0 });
  await letMoadianAnswer(world);
  expect(registeredWithMoadian(world)).toMatchObject([{ header: { ins: 1, insr: 1 } }, { header: { ins: 2 } }]);
  expect(await countUnreported(owner, { ...EVER, until: new Date("2026-12-22") })).toBe(0);
  expect(await countUnreported(owner, EVER)).toBe(1);

  await sendMonth(owner, { center: null, month: "2026-12-30" });
  await letMoadianAnswer(world);
  expect(registeredWithMoadian(world)[2].header).toMatchObject({ tadis: 2_454_546, tvam: 245_454, tbill: 2_700_000 });
});

test("a credit note that waits can be recorded by hand, and its invoice is then not sent over it", async ({
  world,
}) => {
  const scene = await booked(world, LATER);
  const { finance } = await sending(world);
  await refund(world, finance, scene, scene.visits[0]);
  await letMoadianAnswer(world);
  const [invoice, note] = await documentsOf(finance);
  await byHand(finance, note.code, "C".repeat(22));
  await sendDocument(finance, invoice);
  await letMoadianAnswer(world);
  expect((await documentsOf(finance))[0].progress.problems).toEqual([{ code: "later_version_recorded" }]);
  expect(world.providers.taxPackets).toEqual([]);
});

test("an invoice with no commission is neither sent nor counted", async ({ world }) => {
  const { finance } = await sending(world);
  await changeSettings(await aStaff(world, "super_admin"), { platform_fee_rate: 0 });
  await booked(world);
  await world.advance(1);
  expect(await stagesOf(finance)).toEqual(["not_needed"]);
  expect([world.providers.taxPackets, await countUnreported(finance, EVER)]).toEqual([[], 0]);
});

test("switching off hands back what is queued, and follows what was sent to its end", async ({ world }) => {
  const { finance, issuer } = await sending(world);
  await booked(world);
  await world.advance(0);
  world.fault("moadian.nonce", "down");
  await booked(world, LATER);
  await refusedAs(issuer.change({ memoryId: "TST002" }), "moadian_memory_in_use");
  await issuer.change({ isActive: false });
  world.fault("moadian.nonce", "off");
  await letMoadianAnswer(world);
  expect(await stagesOf(finance)).toEqual(["accepted", "by_hand"]);
  expect(world.providers.taxPackets).toHaveLength(1);
});

test("while Moadian hangs, other lanes run and a payment gets its invoice", async ({ world }) => {
  const { finance } = await sending(world);
  await booked(world);
  world.fault("moadian.invoice", "hang");
  const stuck = sweepLane(world.runtime, "moadian");
  await expect.poll(() => stagesOf(finance), { timeout: 10_000 }).toEqual(["sent"]);

  await booked(world, LATER);
  for (const lane of ["clock", "zarinpal", "kavenegar"]) expect((await sweepLane(world.runtime, lane)).failed).toBe(0);
  expect(await stagesOf(finance)).toEqual(["sent", "queued"]);
  world.fault("moadian.invoice", "off");
  await stuck;
  await letMoadianAnswer(world);
  expect(world.providers.taxPackets.map(({ errors }) => errors)).toEqual([[], []]);
});

test("a sending with no verdict for a day is put before finance, who may settle it under a tax id of its own", async ({
  world,
}) => {
  const { finance } = await sending(world);
  world.fault("moadian.inquiry", "down");
  await booked(world, LATER);
  await booked(world, LATER);
  await world.advance(1);
  const [first, second] = await documentsOf(finance);
  await refusedAs(byHand(finance, first.code, first.progress.taxId), "moadian_being_sent");
  expect((await refusedBacklog(finance)).count).toBe(0);

  await world.advance(DAY);
  expect([await stagesOf(finance), (await refusedBacklog(finance)).count]).toEqual([["stuck", "stuck"], 2]);
  await byHand(finance, first.code, first.progress.taxId);
  await refusedAs(byHand(finance, second.code, first.progress.taxId), "moadian_tax_id_taken");
  world.fault("moadian.inquiry", "off");
  await world.advance(DAY);
  expect([await stagesOf(finance), (await refusedBacklog(finance)).count]).toEqual([["by_hand", "accepted"], 0]);
  expect(registeredWithMoadian(world)).toHaveLength(2);
});
