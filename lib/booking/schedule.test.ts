import fc from "fast-check";
import { expect, test } from "vitest";
import { shiftDay, tehranDay, tehranTime } from "@/lib/iran";
import { PRICE_UNITS, sumOf } from "@/lib/money";
import { MAX_VISITS, overlap, quoteFor } from "./schedule";

const lengths = fc.integer({ min: 1, max: 48 }).map((halves) => halves * 30);
const services = fc.record({
  priceIrr: fc.bigInt({ min: 10_000n, max: 20_000_000n }).map((tomans) => tomans * 10n),
  priceUnit: fc.constantFrom(...PRICE_UNITS),
  durationMinutes: lengths,
});
const plans = fc.record({
  // Over Nowruz, and both of the summer-time changes in the zone that the tests run in.
  days: fc.array(
    fc.nat(330).map((count) => shiftDay("2027-01-01", count)),
    { minLength: 1, maxLength: MAX_VISITS, size: "max" },
  ),
  startTime: fc.nat(47).map((half) => new Date(half * 30 * 60_000).toISOString().slice(11, 16)),
  minutes: lengths,
});

test("any plan gives one visit a day, in order, at its time in Tehran, and a total that is their sum", () => {
  const property = fc.property(services, plans, fc.nat(5000), (service, plan, feeRateBp) => {
    const { visits, ...total } = quoteFor(service, plan, feeRateBp);
    const minutes = service.priceUnit === "per_hour" ? plan.minutes : service.durationMinutes;

    expect(visits.map(({ startsAt }) => tehranDay(startsAt))).toEqual([...new Set(plan.days)].sort());
    expect(
      new Set(visits.map(({ startsAt, endsAt }) => `${tehranTime(startsAt)} ${(endsAt - startsAt) / 60_000}`)),
    ).toEqual(new Set([`${plan.startTime} ${minutes}`]));
    expect(visits.slice(1).some((visit, before) => overlap(visits[before], visit))).toBe(false);

    expect(total.grossIrr).toBe(sumOf(visits, (visit) => visit.commissionIrr + visit.payoutIrr));
    expect(total.commissionIrr + total.payoutIrr).toBe(total.grossIrr);
    expect(Object.values(total).filter((rials) => rials < 0n || rials % 10n !== 0n)).toEqual([]);
    expect(quoteFor(service, { ...plan, days: plan.days.toReversed() }, feeRateBp)).toEqual({ visits, ...total });
  });
  fc.assert(property, { seed: 1405, numRuns: 150 });
});
