import { useI18n } from "@/components/hooks/use-i18n";
import { Badge, type Tone } from "@/components/ui/badge";
import type { VisitState } from "@/lib/visits/attendance";

export const VISIT_TONES: Record<VisitState, Tone> = {
  scheduled: "waiting",
  in_progress: "good",
  completed: "good",
  overdue: "danger",
  missed: "danger",
  nobody_home: "neutral",
  cancelled: "neutral",
};

export function VisitBadge({ state }: { state: VisitState }) {
  return <Badge tone={VISIT_TONES[state]}>{useI18n().t(`common.visitState.${state}`)}</Badge>;
}

/** When the nurse really came and left. */
export function Attendance({
  checkInAt,
  checkOutAt,
  isCorrected,
}: {
  checkInAt: Date | null;
  checkOutAt: Date | null;
  isCorrected?: boolean;
}) {
  const { t, f } = useI18n();
  if (!checkInAt) return null;
  const checkIn = f.time(checkInAt);
  return (
    <p className="text-muted text-sm">
      {checkOutAt ? t("common.attended", { checkIn, checkOut: f.time(checkOutAt) }) : t("common.arrived", { checkIn })}{" "}
      {isCorrected && checkOutAt && t("common.corrected")}
    </p>
  );
}
