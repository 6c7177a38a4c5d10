import { useI18n } from "@/components/i18n";
import { Toman, useUnitLabel } from "@/components/price";
import { LinkCard } from "@/components/ui/card";
import type { NurseCard } from "@/lib/search/search-nurses";
import { NurseSummary } from "../../_components/nurse-summary";

export function ResultCard({ nurse }: { nurse: NurseCard }) {
  const { f } = useI18n();
  const unitLabel = useUnitLabel();
  return (
    <LinkCard href={`/nurses/${nurse.code}`} className="h-full">
      <NurseSummary nurse={nurse} />
      <div className="mt-auto flex items-baseline justify-between gap-3 border-line border-t pt-3">
        <span className="text-muted text-xs">{f.list([f.text(nurse.service.name), unitLabel(nurse.service)])}</span>
        <Toman rials={nurse.service.priceIrr} />
      </div>
    </LinkCard>
  );
}
