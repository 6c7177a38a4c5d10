import { expect } from "vitest";
import { daysWithin } from "@/lib/booking/patterns";
import { sumOf } from "@/lib/money";
import { settleCards } from "@/test/books";
import { aForm, approve, propose } from "@/test/refunds";
import { approveWhatIsDue, aStaff, booked, deliver, payable } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";
import { approveBatch } from "./approve-batch";
import { listBatches, previewDraft } from "./batches";
import { imposePenalty, listClawbacks, writeOffClawback } from "./clawbacks";
import { listMyPayouts, myDebts } from "./earnings";
import { myEarningsByWeek, myPayoutStatement } from "./my-statement";

const PAY = 15_300_000n;

test("a month of nights is paid across five weekly batches, each night once", async ({ world }) => {
  const { nurse, visits } = await booked(world, { days: daysWithin("2026-12-20", 30, [0, 1, 2, 3, 4, 5, 6]) });
  const finance = await aStaff(world, "finance");
  async function approveTheDraft() {
    const draft = (await listBatches(finance, 1)).items.find(({ status }) => status === "draft");
    if (draft)
      await approveBatch(finance, { code: draft.code, shownTotalIrr: (await previewDraft(finance, 1)).totalIrr });
  }
  for (const visit of visits) {
    await deliver(world, nurse, visit);
    await approveTheDraft();
  }
  await world.advance(4 * 24 * 60);
  await approveTheDraft();
  await world.advance(1);

  const payouts = (await listMyPayouts(nurse.ctx, 1)).items.reverse();
  expect(payouts.map(({ status, netIrr }) => `${status} ${netIrr / PAY}`)).toEqual([
    "paid 3",
    "paid 7",
    "paid 7",
    "paid 7",
    "paid 6",
  ]);
  expect((await myEarningsByWeek(nurse.ctx)).map(({ total }) => total / PAY)).toEqual([0n, 0n, 6n, 7n, 7n, 7n, 3n, 0n]);
  expect(sumOf(world.providers.transfers, ({ amount }) => BigInt(amount))).toBe(30n * PAY);
  expect([(await world.balances()).nurse_payable, await world.problems()]).toEqual([0n, []]);
});

test("her statement explains a refund and a part-netted penalty, whose rest is then written off", async ({ world }) => {
  const scene = await payable(world, { days: ["2026-12-21"] });
  const { nurse, code: bookingCode, visits } = scene;
  const finance = await aStaff(world, "finance");
  await approve(world, finance, await propose(finance, scene, visits[0], 6_000_000n));
  await imposePenalty(finance, { ...aForm(), bookingCode, amountIrr: 12_000_000n, reason: "دیرکرد" });
  await approveWhatIsDue(world, finance);

  expect(await myPayoutStatement(nurse.ctx, (await listMyPayouts(nurse.ctx, 1)).items[0].code)).toMatchObject({
    netIrr: 0n,
    visits: [{ priceIrr: 18_000_000n, shareIrr: PAY, owedIrr: 10_200_000n }],
    deductions: [{ kind: "penalty", reason: "دیرکرد", bookingCode, partIrr: 10_200_000n, wholeIrr: 12_000_000n }],
  });

  const writeOff = { code: (await listClawbacks(finance, "pending", 1)).items[0].code, reason: "دیگر کار نمی‌کند" };
  await refusedAs(writeOffClawback(await aStaff(world, "admin"), writeOff), "forbidden");
  await writeOffClawback(finance, writeOff);
  await refusedAs(writeOffClawback(finance, writeOff), "state_changed");
  expect(await world.balances()).toMatchObject({ bad_debt: 1_800_000n, nurse_clawback_receivable: 0n });
  expect([await myDebts(nurse.ctx), await world.problems()]).toEqual([[], []]);
});

test("a draft counts only settled money as cover, less what earlier payouts still need", async ({ world }) => {
  await payable(world, { days: ["2026-12-21"] });
  const finance = await aStaff(world, "finance");
  expect(await previewDraft(finance, 1)).toMatchObject({ totalIrr: PAY, settledIrr: 0n });
  await settleCards(world, finance);
  await approveWhatIsDue(world, finance);
  expect(await previewDraft(finance, 1)).toMatchObject({ settledIrr: 17_910_000n - PAY });
});
