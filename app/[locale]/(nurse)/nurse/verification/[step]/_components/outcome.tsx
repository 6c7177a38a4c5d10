import { useI18n } from "@/components/hooks/use-i18n";
import { UserText } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import type { ChecklistStep } from "@/lib/verification/checklist";
import { STATE_LOOKS } from "../../_components/state-look";

/** Where a step stands and why. */
export function Outcome({ step: { state, reason, staffNote, validUntil } }: { step: ChecklistStep }) {
  const { t, f } = useI18n();
  if (state === "pending" && !reason) return null;
  const usual = state === "pending" || state === "failed" ? null : t(`onboarding.stateHelp.${state}`);
  const look = state === "pending" ? STATE_LOOKS.failed : STATE_LOOKS[state];
  return (
    <Notice role="status" {...look} title={state !== "pending" && t(`onboarding.state.${state}`)}>
      <p>{reason ? t(`onboarding.reason.${reason}`) : usual}</p>
      {staffNote && <UserText className="font-semibold">{staffNote}</UserText>}
      {validUntil && <p>{t("onboarding.validUntil", { day: f.shortDate(validUntil) })}</p>}
    </Notice>
  );
}
