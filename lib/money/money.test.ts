import fc from "fast-check";
import { expect, test } from "vitest";
import examples from "@/test/fixtures/money-examples.json";
import { priceVisit, splitRefund, vatOn } from ".";

const withBigints = (value) =>
  JSON.parse(JSON.stringify(value), (_, v) => (typeof v === "string" && /^\d+$/.test(v) ? BigInt(v) : v));

for (const [name, compute] of Object.entries({ priceVisit, splitRefund, vatOn })) {
  test.each(examples[name])(`${name} example %#`, ({ input, expected }) => {
    expect(compute(withBigints(input))).toEqual(withBigints(expected));
  });
}

test("an hourly visit off the half-hour grid has no price", () => {
  expect(() => priceVisit({ priceIrr: 10n, unit: "per_hour", minutes: 45, feeRateBp: 0 })).toThrow(RangeError);
});

test("partial refunds that add up to the visit return exactly both legs", () => {
  const tomans = fc.bigInt({ min: 1n, max: 5_000_000n }).map((amount) => amount * 10n);
  const property = fc.property(fc.array(tomans, { minLength: 1 }), fc.nat(10_000), (parts, feeRateBp) => {
    const visit = priceVisit({ priceIrr: parts.reduce((a, b) => a + b), unit: "per_day", minutes: 720, feeRateBp });
    let refundedIrr = 0n;
    let fees = 0n;
    for (const amountIrr of parts) {
      const { feeLegIrr, nurseLegIrr } = splitRefund({ ...visit, refundedIrr, amountIrr });
      expect(feeLegIrr >= 0n && nurseLegIrr >= 0n).toBe(true);
      refundedIrr += amountIrr;
      fees += feeLegIrr;
    }
    expect(fees).toBe(visit.commissionIrr);
    expect(() => splitRefund({ ...visit, refundedIrr, amountIrr: 10n })).toThrow(RangeError);
  });
  fc.assert(property, { seed: 1 });
});
