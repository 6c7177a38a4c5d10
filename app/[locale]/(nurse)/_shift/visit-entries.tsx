import { CloudUpload } from "lucide-react";
import { EntryList } from "@/components/care/entries";
import { RetractSheet } from "@/components/care/retract-sheet";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { useOutbox } from "../_device/outbox";
import { type ShiftProps, useGiver } from "./use-shift";

/** What she has recorded at this visit, sent or not. `withAnswers` adds the doses and tasks, where no list shows them. */
export function VisitEntries({ withAnswers, ...props }: ShiftProps & { withAnswers?: boolean }) {
  const { t } = useI18n();
  const { retract } = useGiver(props);
  const unsent = useOutbox().entries.map(({ event }) => event.key);
  const { visit, record } = props;
  const entries = record.entries.filter(
    ({ visit: code, kind, isCorrected }) =>
      code === visit.code && (withAnswers || isCorrected || (kind !== "dose" && kind !== "task")),
  );
  if (entries.length === 0) return null;
  return (
    <Card title={t("care.ofVisit")}>
      <EntryList
        entries={entries}
        withDays={false}
        photosOf={record.patient}
        after={(entry) => (
          <div className="-mb-2 flex flex-wrap items-center justify-between gap-x-2 empty:hidden">
            <RetractSheet entry={entry} retract={retract} />
            {unsent.includes(entry.key) && (
              <Badge tone="waiting" icon={CloudUpload}>
                {t("offline.waiting")}
              </Badge>
            )}
          </div>
        )}
      />
    </Card>
  );
}
