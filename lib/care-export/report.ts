import { min } from "date-fns";
import { doseSlots, stayOf } from "@/lib/care-rules/slots";
import { shiftDay, tehranDay, tehranInstant } from "@/lib/iran";
import { sumOf } from "@/lib/money";
import type { Context } from "@/lib/platform/context";
import { recordOfPeriod } from "./period";

export const MOST_REPORT_DAYS = 93;
const USUAL_DAYS = 30;

export type CareReport = Awaited<ReturnType<typeof careReport>>;

/** Both days are included. A period that is too long, or the wrong way round, is cut to fit and marked. */
export async function careReport(ctx: Context, patientCode: string, asked: { from?: string; to?: string }) {
  const today = tehranDay(ctx.now);
  const to = asked.to && asked.to < today ? asked.to : today;
  const earliest = shiftDay(to, 1 - MOST_REPORT_DAYS);
  const wanted = asked.from ?? shiftDay(to, 1 - USUAL_DAYS);
  const from = [earliest, wanted, to].sort()[1] ?? to;
  const span = { startsAt: tehranInstant(from), endsAt: tehranInstant(shiftDay(to, 1)) };
  const { entries, ...period } = await recordOfPeriod(ctx, patientCode, span);

  const standing = entries.filter(({ isCorrected, kind }) => !isCorrected && kind !== "retraction");
  // A gap in a nurse's own hours is part of the record. What the family gave and did not note is not.
  const unrecorded = period.visits
    .flatMap((visit) =>
      doseSlots(period.plan, entries, { ...visit, endsAt: min([stayOf(visit, visit).endsAt, span.endsAt]) }),
    )
    .filter(({ answers, lateAt }) => answers.length === 0 && lateAt <= ctx.now);
  const charges = period.visits.flatMap(({ chargedIrr }) => chargedIrr ?? []);
  return {
    ...{ ...period, from, to, unrecorded },
    wasCut: from !== wanted,
    entries: standing,
    correctedCount: entries.filter(({ isCorrected }) => isCorrected).length,
    totalIrr: charges.length > 0 ? sumOf(charges, (rials) => rials) : null,
  };
}
