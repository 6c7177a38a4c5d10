import fc from "fast-check";
import { expect } from "vitest";
import { tehranDay } from "@/lib/iran";
import { priceVisit } from "@/lib/money";
import { approveBatch } from "@/lib/payouts/approve-batch";
import { previewDraft } from "@/lib/payouts/batches";
import { draftBatchNow } from "@/lib/payouts/draft-batch";
import { aForm, approve, propose, refundStatuses } from "@/test/refunds";
import { aNurse, approveWhatIsDue, aStaff, booked, NIGHT_PRICE, payable, tap } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { changeRefund } from "./propose-refund";
import { refundDetail } from "./refund-queue";

const ONE_NIGHT = { days: ["2026-12-21"] };

test("any sequence of partial refunds, in any order of approval, stays within both legs and ends on them exactly", {
  timeout: 180_000,
}, async ({ world }) => {
  const finance = await aStaff(world, "finance");
  const nurse = await aNurse(world);
  // 90 minutes at an awkward hourly price, so that nearly every split rounds.
  const { grossIrr, commissionIrr, payoutIrr } = priceVisit({
    priceIrr: 1_999_990n,
    unit: "per_hour",
    minutes: 90,
    feeRateBp: 1500,
  });
  const step = fc.record({
    kind: fc.constantFrom("propose", "propose", "approve", "approve", "reject", "payout"),
    toman: fc.bigInt(1n, 140_000n),
    pick: fc.nat(),
  });

  const property = fc.asyncProperty(
    fc.boolean(),
    fc.array(step, { minLength: 10, maxLength: 10 }),
    async (inInstalments, steps) => {
      const days = [tehranDay(new Date(finance.now.getTime() + 86_400_000))];
      const scene = await payable(world, {
        nurse,
        days,
        variant: nurse.variants[1],
        minutes: 90,
        shownTotalIrr: grossIrr,
        inInstalments,
      });
      const [visit] = scene.visits;
      const sums = async (statuses) =>
        (
          await world.sql`select coalesce(sum(l.amount), 0), coalesce(sum(l.platform_fee_refunded_irr), 0), coalesce(sum(l.nurse_payout_refunded_irr), 0)
        from refund_lines l join refunds r on r.id = refund_id join booking_sessions s on s.id = booking_session_id
        where s.code = ${visit.code} and r.status <> all(${statuses})`.values()
        )[0].map(BigInt);

      const undecided = [];
      for (const { kind, toman, pick } of steps) {
        const isTooMuch = (await sums(["rejected"]))[0] + toman * 10n > grossIrr;
        const [code] =
          kind === "approve" || kind === "reject" ? undecided.splice(pick % (undecided.length || 1), 1) : [];
        if (kind === "propose" && isTooMuch)
          await refusedAs(propose(finance, scene, visit, toman * 10n), "refund_too_large");
        else if (kind === "propose") undecided.push(await propose(finance, scene, visit, toman * 10n));
        else if (kind === "approve" && code) await approve(world, finance, code);
        else if (kind === "reject" && code) await changeRefund(finance, { ...aForm(), code, lines: [], reason: "…" });
        else if (kind === "payout" && (await previewDraft(finance, 1)).lines.items.some(({ hold }) => !hold))
          await approveWhatIsDue(world, finance);

        const [amount, fee, pay] = await sums(["rejected", "requested"]);
        expect(fee).toBe(((commissionIrr * amount) / grossIrr / 10n) * 10n);
        expect([fee <= commissionIrr, pay <= payoutIrr]).toEqual([true, true]);
      }

      const leftIrr = grossIrr - (await sums(["rejected"]))[0];
      if (leftIrr > 0n) undecided.push(await propose(finance, scene, visit, leftIrr));
      await Promise.all(undecided.map((code) => approve(world, finance, code)));
      expect(await sums(["rejected", "requested"])).toEqual([grossIrr, commissionIrr, payoutIrr]);
      expect(await world.problems()).toEqual([]);
    },
  );
  await fc.assert(property, { seed: 1405, numRuns: 12, endOnFailure: true });

  expect(
    await world.column("select sum(case kind when 'invoice' then vat_irr else -vat_irr end)::int from invoices"),
  ).toEqual([0]);
  expect((await world.column("select id from nurse_clawbacks")).length).toBeGreaterThan(0);
});

test("two proposals at once cannot together pass the visit's price", async ({ world }) => {
  const scene = await payable(world, ONE_NIGHT);
  const support = await aStaff(world, "support");
  const both = await Promise.allSettled([1, 2].map(() => propose(support, scene, scene.visits[0], 10_000_000n)));
  expect(both.map(({ reason }) => reason?.code).sort()).toEqual(["refund_too_large", undefined]);
  await refusedAs(propose(support, scene, scene.visits[0], 0n), "refund_is_empty");
  await refusedAs(propose(await aStaff(world, "moderator"), scene, scene.visits[0], 10n), "forbidden");
});

test("a refund of a paid visit shows its clawback first, and one that races a batch is taken from the nurse once", async ({
  world,
}) => {
  const scene = await payable(world);
  const finance = await aStaff(world, "finance");
  const batch = { ...(await draftBatchNow(finance)), shownTotalIrr: (await previewDraft(finance, 1)).totalIrr };
  const refund = async () => approve(world, finance, await propose(finance, scene, scene.visits[0], NIGHT_PRICE));
  const [approval] = await Promise.allSettled([approveBatch(finance, batch), refund()]);
  if (approval.reason)
    await approveBatch(finance, { ...batch, shownTotalIrr: (await previewDraft(finance, 1)).totalIrr });
  await world.advance(2);

  const [paidIrr] = await world.column("select net_amount_irr from nurse_payouts");
  expect(BigInt(paidIrr) - ((await world.balances()).nurse_clawback_receivable ?? 0n)).toBe(15_300_000n);
  const late = await propose(finance, scene, scene.visits[1], 6_000_000n);
  expect(await refundDetail(finance, late)).toMatchObject({
    feeLegIrr: 900_000n,
    nurseLegIrr: 5_100_000n,
    clawbackIrr: 5_100_000n,
  });
  expect(await world.problems()).toEqual([]);
});

test("a nurse's word that she came freezes a missed visit's refund", async ({ world }) => {
  const { nurse, visits } = await booked(world, ONE_NIGHT);
  await world.advance(4 * 24 * 60);
  await tap(nurse, visits[0], { kind: "correction", reasonCode: "phone_failed", words: "بودم" });
  await refusedAs(approve(world, await aStaff(world, "finance")), "refund_is_frozen");
  expect(await refundStatuses(world)).toEqual(["requested"]);
});
