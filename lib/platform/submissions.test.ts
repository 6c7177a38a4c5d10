import { expect } from "vitest";
import { imposePenalty } from "@/lib/payouts/clawbacks";
import { proposeRefund } from "@/lib/refunds/propose-refund";
import { aForm, refundsByVisit } from "@/test/refunds";
import { aStaff, payable } from "@/test/scenes";
import { refusedAs, test } from "@/test/world";

test("a form that moves money acts once, however often it is sent", async ({ world }) => {
  const { code, visits } = await payable(world);
  const finance = await aStaff(world, "finance");
  const thrice = (send) => Promise.all([send(), send()]).then(async (results) => [...results, await send()]);

  const penalty = { ...aForm(), bookingCode: code, amountIrr: 1_000_000n, reason: "تأخیر" };
  await thrice(() => imposePenalty(finance, penalty));
  await refusedAs(imposePenalty(finance, { ...penalty, amountIrr: 2_000_000n }), "form_already_sent");
  expect(await world.column("select amount_irr::int from nurse_clawbacks")).toEqual([1_000_000]);
  await imposePenalty(finance, { ...penalty, ...aForm() });
  expect(await world.column("select amount_irr::int from nurse_clawbacks")).toEqual([1_000_000, 1_000_000]);

  const refund = { ...aForm(), code, lines: [{ visit: visits[0].code, amountIrr: 3_000_000n }], reason: "شکایت" };
  const opened = await thrice(() => proposeRefund(finance, refund));
  expect(new Set(opened.map((each) => each.code)).size).toBe(1);
  expect(await refundsByVisit(world)).toEqual([3_000_000n, 0n]);
  expect(await world.problems()).toEqual([]);
});
