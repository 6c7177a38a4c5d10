import { WifiOff } from "lucide-react";
import type { ReactNode } from "react";
import { scoreInWords, toneOf, VitalTiles } from "@/components/care/vitals";
import { useI18n } from "@/components/hooks/use-i18n";
import { Notice } from "@/components/ui/notice";
import { GRACE_MINUTES } from "@/lib/care-rules/plan";
import type { DoorVisit } from "@/lib/visits/door-visits";
import { ADULT_MONTHS, isDangerous } from "@/lib/vitals";
import type { Assessment, Vitals } from "@/lib/vocabulary/care";
import { useOutbox } from "../_device/outbox";
import { Numbers } from "../_door/numbers";
import { ReportStatus, type Standing } from "../_door/report-status";

export type Taken = { key: string; writtenAt: Date; vitals: Vitals; assessment: Assessment; isSending?: boolean };

type Props = { visit: DoorVisit; taken: Taken; standing: Standing; now: Date };

/** Only what is known to be true of who has heard. */
function WhoKnows({ taken, standing, now }: Omit<Props, "visit">) {
  const { t } = useI18n();
  const isOnPhone = useOutbox().entries.some(({ event }) => event.key === taken.key);
  if (isOnPhone || taken.isSending)
    return (
      <Notice role="status" tone="waiting" icon={WifiOff} title={t("shift.told.nobody")}>
        {t("shift.told.nobodyHelp")}
      </Notice>
    );
  if (!isDangerous(taken.assessment)) return <Notice role="status">{t("shift.told.worry")}</Notice>;
  // A poll gives its dates as text.
  if (standing && standing !== "unsent" && standing.takenBy && new Date(standing.takenAt ?? 0) < taken.writtenAt)
    return (
      <Notice role="status" tone="waiting">
        {t("shift.told.earlier", { name: standing.takenBy })}
      </Notice>
    );
  if (standing && standing !== "unsent") return <ReportStatus standing={standing} />;
  const isInGrace = now.getTime() - taken.writtenAt.getTime() < GRACE_MINUTES * 60_000;
  return (
    <Notice role="status" tone="waiting">
      {t(isInGrace ? "shift.told.soon" : "shift.told.sent")}
    </Notice>
  );
}

/** What a reading means and what to do, worked out on the phone. */
export function ReadingResult({ visit, children, ...props }: Props & { children: ReactNode }) {
  const i18n = useI18n();
  const { t, f } = i18n;
  const { vitals, assessment, writtenAt } = props.taken;
  const { band, findings } = assessment;
  const isChild = (visit.record?.ageMonths ?? Infinity) < ADULT_MONTHS;
  return (
    <div className="flex flex-col gap-3">
      <Notice
        role={isDangerous(assessment) ? "alert" : "status"}
        tone={toneOf(assessment)}
        title={[t(`care.band.${band}`), scoreInWords(assessment, i18n)].filter(Boolean).join(": ")}
      >
        <p className="font-bold">{t(`shift.advice.${band}`)}</p>
        {findings.map((finding) => finding !== "news2" && <p key={finding}>{t(`shift.finding.${finding}`)}</p>)}
      </Notice>
      <VitalTiles vitals={vitals} assessment={assessment} />
      {band !== "ordinary" && <WhoKnows {...props} />}
      {isDangerous(assessment) && <Numbers visit={visit} isMedical />}
      {children}
      <p className="text-muted text-xs">
        {f.time(writtenAt)}. {t("care.unreviewed")} {isChild ? t("shift.reading.child") : t("care.credit")}
      </p>
    </div>
  );
}
