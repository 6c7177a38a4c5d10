import { CalendarDays } from "lucide-react";
import { useI18n } from "@/components/i18n";
import { Toman, useUnitLabel } from "@/components/price";
import { LinkCard } from "@/components/ui/card";
import type { NurseCard } from "@/lib/search/search-nurses";
import { NurseSummary } from "./nurse-summary";

export function ResultCard({ nurse, href = `/nurses/${nurse.code}` }: { nurse: NurseCard; href?: string }) {
  const { t, f } = useI18n();
  const unitLabel = useUnitLabel();
  return (
    <LinkCard href={href} className="h-full">
      <NurseSummary nurse={nurse} />
      {nurse.worksThatDay !== null && (
        <p className={`flex items-center gap-1.5 text-xs ${nurse.worksThatDay ? "text-primary" : "text-waiting"}`}>
          <CalendarDays className="size-4" />
          {t(nurse.worksThatDay ? "site.search.worksThatDay" : "site.search.mayNotWork")}
        </p>
      )}
      <div className="mt-auto flex items-baseline justify-between gap-3 border-line border-t pt-3">
        <span className="text-muted text-xs">{f.list([f.text(nurse.service.name), unitLabel(nurse.service)])}</span>
        <Toman rials={nurse.service.priceIrr} />
      </div>
    </LinkCard>
  );
}
