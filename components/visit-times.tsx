import type { ReactNode } from "react";
import { useI18n } from "@/components/i18n";
import { Rows } from "@/components/ui/card";

type Visit = { startsAt: Date; endsAt: Date; amountIrr: bigint; warning?: ReactNode };

/** The visits of a request, each with what it costs or earns. */
export function VisitTimes({ visits }: { visits: Visit[] }) {
  const { f } = useI18n();
  return (
    <Rows>
      {visits.map((visit) => (
        <li key={visit.startsAt.getTime()} className="flex items-start justify-between gap-3 text-sm">
          <div>
            <p className="font-bold">{f.day(visit.startsAt)}</p>
            <p className="text-muted">{f.hours(visit)}</p>
            {visit.warning}
          </div>
          <span className="whitespace-nowrap">{f.toman(visit.amountIrr)}</span>
        </li>
      ))}
    </Rows>
  );
}
