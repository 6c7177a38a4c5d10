import { type SQL, sql } from "drizzle-orm";
import { dailyFigures } from "@/db/schema";
import { shiftDay, TEHRAN, tehranDay, tehranInstant } from "@/lib/iran";
import { type Context, requireActor, type SystemContext } from "@/lib/platform/context";
import type { FunnelStep } from "@/lib/platform/events";

export type FigureName = FunnelStep | "bookings" | "vat" | "center_vat";

/** Counts from the tables themselves, between two instants. */
function counted(from: Date, until: Date): SQL {
  const tally = (table: string, at: string, name: string, total: string) => sql`
    select ${sql.raw(name)} as name, (${sql.raw(at)} at time zone ${TEHRAN})::date as day, ${sql.raw(total)}::bigint as total
    from ${sql.raw(table)} where ${sql.raw(at)} >= ${from.toISOString()} and ${sql.raw(at)} < ${until.toISOString()} group by 1, 2`;
  return sql.join(
    [
      tally("system_events", "created_at", "event_type", "count(*)"),
      tally("bookings", "confirmed_at", "'bookings'", "count(*)"),
      tally(
        "invoices",
        "issued_at",
        "case when partner_center_id is null then 'vat' else 'center_vat' end",
        "sum(case kind when 'invoice' then vat_irr else -vat_irr end)",
      ),
    ],
    sql` union all `,
  );
}

async function firstOpenDay(ctx: Context): Promise<string> {
  const [row] = await ctx.db.select({ last: sql<string | null>`max(${dailyFigures.day})` }).from(dailyFigures);
  return shiftDay(row?.last ?? "2000-01-01", 1);
}

/** Up to the day before yesterday, since a transaction that began before midnight can commit after it. */
export async function closeDailyFigures(ctx: SystemContext): Promise<void> {
  requireActor(ctx, "system");
  const [from, until] = [tehranInstant(await firstOpenDay(ctx)), tehranInstant(shiftDay(tehranDay(ctx.now), -1))];
  await ctx.db.execute(
    sql`insert into ${dailyFigures} (name, day, total) ${counted(from, until)} on conflict do nothing`,
  );
}

/** By day, from `firstDay` to today: the closed days as stored, and the rest counted now. */
export async function figuresSince(ctx: Context, firstDay: string, names: readonly FigureName[]) {
  const openDay = await firstOpenDay(ctx);
  const open = counted(tehranInstant(openDay), tehranInstant(shiftDay(tehranDay(ctx.now), 1)));
  const rows = await ctx.db.execute<{ name: FigureName; day: string; total: string }>(sql`
    select * from (select name, day, total from ${dailyFigures} where day < ${openDay} union all ${open}) figures
    where day >= ${firstDay} and name in ${names}`);
  return rows.map((row) => ({ ...row, total: BigInt(row.total) }));
}
