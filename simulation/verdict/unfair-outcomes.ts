import { inspect } from "node:util";
import type { Downtime, Happening, Sale } from "../fairness/deeds";
import { fairOutcomes } from "../fairness/model";
import { count } from "../tally";
import type { World } from "../world";

type Settled = Sale & {
  requestId: number;
  refundIrr: bigint;
  paidIrr: bigint;
  paidAt: number | null;
  /** Of the whole booking, since a debt is not kept by visit. */
  clawedBackIrr: bigint;
};

function differences(visits: Settled[], story: Happening[], downtime: Downtime[]): string[] {
  const fair = fairOutcomes(visits, story, downtime);
  const found = fair.flatMap(({ code, refundIrr, payableFrom, disputableUntil }) =>
    visits
      .filter((visit) => visit.code === code)
      .flatMap((visit) => [
        ...(visit.refundIrr === refundIrr ? [] : [`${code} was refunded ${visit.refundIrr}, not ${refundIrr}`]),
        ...(visit.paidAt && visit.paidAt < payableFrom ? [`${code} was paid while it was in doubt`] : []),
        ...(visit.paidAt && visit.paidAt < disputableUntil ? [`${code} was paid while it could be disputed`] : []),
      ]),
  );
  const keptIrr = visits.reduce((total, { paidIrr }) => total + paidIrr, -(visits[0]?.clawedBackIrr ?? 0n));
  const earnedIrr = fair.reduce((total, { payIrr }) => total + payIrr, 0n);
  return keptIrr === earnedIrr ? found : [...found, `the nurse of ${fair[0]?.code} kept ${keptIrr}, not ${earnedIrr}`];
}

/** The bookings whose money did not go where the model says, each with what its people did. */
export async function unfairOutcomes({ sql, diary, counts, downtime }: World): Promise<string[]> {
  const ms = (column: string) => sql`(extract(epoch from ${sql(column)}) * 1000)::float8`;
  const visits = await sql<Settled[]>`
    select s.code, b.booking_request_id::int as request_id, ${ms("s.starts_at")} as starts_at, ${ms("s.ends_at")} as ends_at,
      s.gross_price_irr as price_irr, s.balinyaar_commission_irr as commission_irr,
      coalesce(link.amount_irr, 0) as paid_irr, ${ms("payout.created_at")} as paid_at,
      (select coalesce(sum(line.amount), 0) from refund_lines line join refunds r on r.id = line.refund_id
        where line.booking_session_id = s.id and r.status = 'succeeded')::bigint as refund_irr,
      (select coalesce(sum(amount_irr), 0) from nurse_clawbacks
        where booking_id = b.id and kind = 'refund')::bigint as clawed_back_irr
    from booking_sessions s join bookings b on b.id = s.booking_id
    left join nurse_payout_booking_links link on link.booking_session_id = s.id
    left join nurse_payouts payout on payout.id = link.payout_id
    order by s.id`;

  return [...new Set(visits.map(({ requestId }) => requestId))].flatMap((requestId) => {
    const booking = visits.filter((visit) => visit.requestId === requestId);
    const stories = diary.storiesOf(requestId);
    count(counts, "Visits", stories ? "judged for fairness" : "not judged, after a race or an abort", booking.length);
    const readings = stories?.map((story) => differences(booking, story, downtime)) ?? [[]];
    if (readings.some((found) => found.length === 0)) return [];
    const told = stories?.[0]?.map(({ visit, at, deed }) => `${new Date(at).toISOString()} ${visit} ${oneLine(deed)}`);
    return [[readings[0]?.join("; "), ...(told ?? [])].join("\n      ")];
  });
}

const oneLine = (value: unknown) => inspect(value, { breakLength: Infinity });
