import clsx from "clsx";
import { NotebookPen, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { type I18n, useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { Card, Rows } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { EmptyState } from "@/components/ui/empty-state";
import { UserText } from "@/components/ui/facts";
import { Picture } from "@/components/ui/picture";
import type { Entry } from "@/lib/care-rules/plan";
import { tehranDay } from "@/lib/iran";
import { VitalBadges } from "./vitals";

/** `photosOf` is the patient's code, for a reader who may see wounds' photos. */
type Looks = { photosOf?: string };

export const authorOf = ({ author, isByFamily }: Entry, { t }: I18n) =>
  author ?? t(isByFamily ? "care.byFamily" : "care.byMe");

function Answer({ entry: { kind, details, dueAt, writtenAt } }: { entry: Entry }) {
  const { t, f } = useI18n();
  const { skipped, warnings = [], minutesAgo } = details;
  const [yes, no] = kind === "dose" ? (["given", "notGiven"] as const) : (["done", "notDone"] as const);
  const enteredAt = minutesAgo ? new Date(writtenAt.getTime() + minutesAgo * 60_000) : null;
  return (
    <p className="flex flex-wrap items-center gap-1">
      <Badge tone={skipped ? "waiting" : "good"}>
        {f.list([t(`care.${skipped ? no : yes}`), skipped && t(`care.skipped.${skipped}`)])}
      </Badge>
      {warnings.map((warning) => (
        <Badge key={warning} tone="danger" icon={TriangleAlert}>
          {t(`care.flag.${warning}`)}
        </Badge>
      ))}
      <span className="text-muted text-xs">
        {f.list([
          !skipped && details.amount,
          kind === "dose" && dueAt && t("care.dueAt", { time: f.time(dueAt) }),
          enteredAt && t("care.enteredAt", { time: f.time(enteredAt) }),
        ])}
      </span>
    </p>
  );
}

export function EntryBody({ entry, photosOf }: Looks & { entry: Entry }) {
  const { t, f } = useI18n();
  const { kind, notes, vitals, details, isCorrected } = entry;
  const { label, wound, photo } = details;
  return (
    <div className={clsx("flex flex-col gap-1 text-sm", isCorrected && "line-through [&_span]:line-through")}>
      {label && <UserText className="font-bold">{label}</UserText>}
      {(kind === "dose" || kind === "task") && <Answer entry={entry} />}
      {wound && (
        <p className="text-muted">
          {f.list([t(`care.wound.${wound.type}`), wound.stage && t(`care.stage.${wound.stage}`)])}
        </p>
      )}
      {details.isTimeUnsure && <p className="text-waiting text-xs">{t("care.timeUnsure")}</p>}
      {notes && <UserText>{notes}</UserText>}
      {vitals && <VitalBadges vitals={vitals} assessment={details.assessment} />}
      {photo && photosOf && (
        // Closed, so that nobody meets it unawares and no data is spent on it.
        <Disclosure label={t("care.showPhoto")}>
          <Picture
            src={`/api/patients/${photosOf}/photo?entry=${entry.key}`}
            alt={t("care.photo", { when: f.dayAndTime(entry.writtenAt) })}
            className="max-h-96 self-start rounded-control"
          />
        </Disclosure>
      )}
    </div>
  );
}

type ListProps = Looks & { entries: Entry[]; withDays?: boolean; after?: (entry: Entry) => ReactNode };

export function EntryList({ entries, withDays = true, after, photosOf }: ListProps) {
  const i18n = useI18n();
  const { t, f } = i18n;
  return (
    <Rows>
      {entries.map((entry) => (
        <li key={entry.key} className="break-inside-avoid">
          <p className="flex flex-wrap items-center gap-x-2 text-muted text-xs">
            {f.list([
              withDays && f.day(entry.writtenAt),
              f.time(entry.writtenAt),
              t(`care.kind.${entry.kind}`),
              authorOf(entry, i18n),
            ])}
            {entry.isCorrected && <Badge>{t("care.corrected")}</Badge>}
            {entry.corrects && entry.kind !== "retraction" && <Badge>{t("care.isCorrection")}</Badge>}
          </p>
          <EntryBody entry={entry} photosOf={photosOf} />
          {after?.(entry)}
        </li>
      ))}
    </Rows>
  );
}

/** A card for each Tehran day. */
export function EntriesByDay({ entries, photosOf }: Looks & { entries: Entry[] }) {
  const { t, f } = useI18n();
  if (entries.length === 0) return <EmptyState icon={NotebookPen} title={t("care.empty")} help={t("care.emptyHelp")} />;
  return [...new Set(entries.map(({ writtenAt }) => tehranDay(writtenAt)))].map((day) => (
    <Card key={day} title={f.date(day)}>
      <EntryList
        entries={entries.filter(({ writtenAt }) => tehranDay(writtenAt) === day)}
        withDays={false}
        photosOf={photosOf}
      />
    </Card>
  ));
}
