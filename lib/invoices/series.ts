import { eq, gte, sql } from "drizzle-orm";
import { invoiceCounters, partnerCenters } from "@/db/schema";
import { tehranDay, toAsciiDigits, toJalali } from "@/lib/iran";
import { audit } from "@/lib/platform/audit";
import type { Context } from "@/lib/platform/context";
import { SetupError } from "@/lib/platform/env";
import type { Tx } from "@/lib/platform/transaction";

/** An issuer's invoices of one Jalali year. The platform has no centre. */
type Series = { partnerCenterId: number | null; jalaliYear: number };

export const jalaliYearOf = (instant: Date) => toJalali(tehranDay(instant)).year;

const nameOf = ({ jalaliYear, partnerCenterId }: Series) => `${jalaliYear}-${partnerCenterId ?? 0}`;
export const invoiceNumberOf = (series: Series, serial: number) =>
  `${nameOf(series)}-${String(serial).padStart(6, "0")}`;

function parseNumber(typed: string) {
  const parts = /^(1[45]\d\d)-(\d{1,9})-(\d{1,6})$/.exec(toAsciiDigits(typed).trim());
  if (!parts) throw new SetupError(`"${typed}" is no invoice number. They look like 1405-0-000123.`);
  const [jalaliYear, center, lastSerial] = parts.slice(1).map(Number) as [number, number, number];
  return { jalaliYear, partnerCenterId: center || null, lastSerial };
}

/** Each series that may have been used since an instant, with the last serial that these books know. */
export async function seriesOpenSince(ctx: Context, since: Date): Promise<(Series & { lastSerial: number })[]> {
  const [first, last] = [jalaliYearOf(since), jalaliYearOf(ctx.now)];
  const counters = await ctx.db.select().from(invoiceCounters).where(gte(invoiceCounters.jalaliYear, first));
  const merchants = await ctx.db
    .select({ id: partnerCenters.id })
    .from(partnerCenters)
    .where(eq(partnerCenters.isMerchantOfRecord, true));
  const issuers = new Set([
    null,
    ...merchants.map(({ id }) => id),
    ...counters.map((counter) => counter.partnerCenterId),
  ]);
  const years = Array.from({ length: Math.max(last - first, 0) + 1 }, (_, place) => first + place);
  return years.flatMap((jalaliYear) =>
    [...issuers].map((partnerCenterId) => {
      const series = { jalaliYear, partnerCenterId };
      return { ...series, lastSerial: counters.find((counter) => nameOf(counter) === nameOf(series))?.lastSerial ?? 0 };
    }),
  );
}

/** After a restore: moves each counter on to the last number that was really issued, so that none is used twice. */
export async function skipLostNumbers(tx: Tx, since: Date, lastNumbers: string[]): Promise<void> {
  const given = lastNumbers.map(parseNumber);
  const open = await seriesOpenSince(tx, since);
  const stranger = given.find((one) => !open.some((series) => nameOf(series) === nameOf(one)));
  if (stranger) throw new SetupError(`These books have no open series ${nameOf(stranger)}. Leave that number out.`);

  for (const { lastSerial: known, ...series } of open) {
    const serials = given.filter((one) => nameOf(one) === nameOf(series)).map(({ lastSerial }) => lastSerial);
    const [lastSerial, last] = [Math.max(...serials), invoiceNumberOf(series, known)];
    if (serials.length === 0)
      throw new SetupError(
        `Give the last number really issued in series ${nameOf(series)} with --last-invoice. The backup's is ${last}.`,
      );
    if (lastSerial < known) throw new SetupError(`The backup already holds ${last}, so the last number is no lower.`);
    if (lastSerial === known) continue;

    const lostCount = lastSerial - known;
    const [counter] = await tx.db
      .insert(invoiceCounters)
      .values({ ...series, lastSerial, lostCount })
      .onConflictDoUpdate({
        target: [invoiceCounters.partnerCenterId, invoiceCounters.jalaliYear],
        set: { lastSerial, lostCount: sql`${invoiceCounters.lostCount} + ${lostCount}` },
      })
      .returning();
    if (counter)
      await audit(tx, invoiceCounters, counter.id, "changed", { lastSerial: { from: known, to: lastSerial } });
  }
}
