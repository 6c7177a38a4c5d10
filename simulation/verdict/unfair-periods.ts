import { type Period, wrongsOfPeriod } from "../fairness/ongoing";
import { count } from "../tally";
import type { World } from "../world";

type Sold = { first: string; code: string; drawnAt: Date; payBy: Date; paidAt: Date; startsAt: Date; priceIrr: bigint };

/** The periods of ongoing care that were sold on other terms than their two sides had agreed. */
export async function unfairPeriods({ sql, arrangements, counts, downtime }: World): Promise<string[]> {
  const sold = await sql<Sold[]>`
    select (select code from booking_requests where schedule_id = r.schedule_id order by id limit 1) as first, r.code,
      r.created_at as drawn_at, r.payment_deadline_at as pay_by, b.confirmed_at as paid_at, v.starts_at, v.gross_price_irr as price_irr
    from booking_requests r join bookings b on b.booking_request_id = r.id join booking_request_visits v on v.booking_request_id = r.id
    where r.schedule_id is not null order by b.id`;

  return [...arrangements].flatMap(([first, { agreement, turns }]) => {
    const periods = new Map<string, Period>();
    for (const { code, drawnAt, payBy, paidAt, startsAt, priceIrr } of sold.filter((row) => row.first === first)) {
      const visits = [...(periods.get(code)?.visits ?? []), { startsAt: startsAt.getTime(), priceIrr }];
      periods.set(code, { drawnAt: drawnAt.getTime(), payBy: payBy.getTime(), paidAt: paidAt.getTime(), visits });
    }
    count(counts, "Periods", "judged for fairness", periods.size);

    return [...periods].flatMap(([code, period], place) => {
      // A turn that raced the payment may have come before it or after.
      const stories = [
        turns.filter(({ times }) => times[0] <= period.paidAt).map(({ times, turn }) => ({ at: times[0], turn })),
        turns.filter(({ times }) => times[1] < period.paidAt).map(({ times, turn }) => ({ at: times[1], turn })),
      ];
      const earlier = [...periods.values()].slice(0, place);
      const readings = stories.map((story) => wrongsOfPeriod(agreement, period, earlier, story, downtime));
      return readings.some((wrongs) => wrongs.length === 0) ? [] : `period ${code}: ${readings[0]?.join("; ")}`;
    });
  });
}
