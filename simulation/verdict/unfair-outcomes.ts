import { inspect } from "node:util";
import { sumOf } from "@/lib/money";
import type { Downtime, Happening, Sale } from "../fairness/deeds";
import { fairOutcomes } from "../fairness/model";
import { count } from "../tally";
import type { World } from "../world";
import { interleave, platformDeeds } from "./platform-deeds";

type Settled = Sale & {
  requestId: number;
  /** The booking's own request, for its extra time too. */
  storyId: number;
  lastStartsAt: number;
  refundIrr: bigint;
  paidAt: number | null;
};

/** A payout, or less than nothing for a debt. Those are not kept by visit. */
type Kept = { requestId: number; nurse: number; amountIrr: bigint };

type Fair = ReturnType<typeof fairOutcomes>[number];

function wrongsOf({ refundIrr, lastStartsAt, paidAt }: Settled, fair: Fair): string[] {
  return [
    ...fair.objections,
    refundIrr !== fair.refundIrr && `was refunded ${refundIrr}, not ${fair.refundIrr}`,
    lastStartsAt !== fair.startsAt && "is not at the time that was agreed",
    paidAt && paidAt < fair.payableFrom && "was paid while it was in doubt",
    paidAt && paidAt < fair.disputableUntil && "was paid while it could be disputed",
  ].flatMap((wrong) => (wrong ? `${fair.code} ${wrong}` : []));
}

function differences(visits: Settled[], kept: Kept[], story: Happening[], downtime: Downtime[]): string[] {
  const fair = fairOutcomes(visits, story, downtime);
  const ofVisits = fair.flatMap((one) =>
    visits.flatMap((visit) => (visit.code === one.code ? wrongsOf(visit, one) : [])),
  );
  const ofNurses = [...new Set([...fair, ...kept].map(({ nurse }) => nurse))].flatMap((nurse) => {
    const keptIrr = sumOf(kept, (one) => (one.nurse === nurse ? one.amountIrr : 0n));
    const earnedIrr = sumOf(fair, (one) => (one.nurse === nurse ? one.payIrr : 0n));
    return keptIrr === earnedIrr
      ? []
      : `nurse ${nurse} kept ${keptIrr} of ${fair[0]?.code}'s booking, not ${earnedIrr}`;
  });
  return [...ofVisits, ...ofNurses];
}

/** The bookings whose money did not go where the model says, each with what its people did. */
export async function unfairOutcomes(world: World): Promise<string[]> {
  const { sql, diary, counts, downtime } = world;
  const ms = (column: string) => sql`(extract(epoch from ${sql(column)}) * 1000)::float8`;
  const visits = await sql<Settled[]>`
    select s.code, b.booking_request_id::int as request_id, b.nurse_id::int as nurse, lengthened.code as follows,
      coalesce(its.booking_request_id, b.booking_request_id)::int as story_id,
      ${ms("sold.starts_at")} as starts_at, ${ms("sold.ends_at")} as ends_at, ${ms("s.starts_at")} as last_starts_at,
      sold.gross_price_irr as price_irr, sold.balinyaar_commission_irr as commission_irr, ${ms("payout.created_at")} as paid_at,
      (select coalesce(sum(line.amount), 0) from refund_lines line join refunds r on r.id = line.refund_id
        where line.booking_session_id = s.id and r.status = 'succeeded')::bigint as refund_irr
    from booking_sessions s join bookings b on b.id = s.booking_id
    join booking_request_visits sold on (sold.booking_request_id, sold.session_index) = (b.booking_request_id, s.session_index)
    left join booking_sessions lengthened on lengthened.id = s.follows_session_id
    left join bookings its on its.id = lengthened.booking_id
    left join nurse_payout_booking_links link on link.booking_session_id = s.id
    left join nurse_payouts payout on payout.id = link.payout_id
    order by s.id`;
  const pay = await sql<Kept[]>`
    select b.booking_request_id::int as request_id, kept.nurse_id::int as nurse, amount_irr from (
      select s.booking_id, payout.nurse_id, link.amount_irr from nurse_payout_booking_links link
      join booking_sessions s on s.id = link.booking_session_id join nurse_payouts payout on payout.id = link.payout_id
      union all select booking_id, nurse_id, -amount_irr from nurse_clawbacks where kind = 'refund'
    ) kept join bookings b on b.id = kept.booking_id`;
  const platform = await platformDeeds(world);

  return [...new Set(visits.map(({ storyId }) => storyId))].flatMap((storyId) => {
    const booking = visits.filter((visit) => visit.storyId === storyId);
    const requestIds = booking.map(({ requestId }) => requestId);
    const kept = pay.filter(({ requestId }) => requestIds.includes(requestId));
    const isOwn = ({ visit }: Happening) => booking.some(({ code }) => code === visit);
    const stories = diary
      .storiesOf(requestIds)
      ?.map((told, reading) => interleave(told.filter(isOwn), platform.filter(isOwn), reading > 0));
    count(counts, "Visits", stories ? "judged for fairness" : "not judged, after a race or an abort", booking.length);
    const readings = stories?.map((story) => differences(booking, kept, story, downtime)) ?? [[]];
    if (readings.some((found) => found.length === 0)) return [];
    const sold = booking.map(({ code, startsAt, endsAt, priceIrr, nurse, follows }) =>
      [code, `${iso(startsAt)} to ${iso(endsAt)}`, `for ${priceIrr}`, `nurse ${nurse}`, follows && `after ${follows}`]
        .filter(Boolean)
        .join(", "),
    );
    const told = stories?.[0]?.map(({ visit, at, deed }) => `${iso(at)} ${visit} ${oneLine(deed)}`);
    return [[readings[0]?.join("; "), ...sold, ...(told ?? [])].join("\n      ")];
  });
}

const iso = (at: number) => new Date(at).toISOString();
const oneLine = (value: unknown) => inspect(value, { breakLength: Infinity, compact: true });
