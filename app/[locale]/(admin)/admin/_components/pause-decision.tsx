import { ConfirmButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import type { PauseReason } from "@/lib/vocabulary/changes";
import { confirmDeathAction, decidePauseAction } from "../bookings/actions";

/** Staff's word on an admission or a death that a family has reported. */
export function PauseDecision({ pause: { code, reason } }: { pause: { code: string; reason: PauseReason } }) {
  const { t } = useI18n();
  const what = reason === "death" ? reason : "hospital";
  return (
    <div className="flex flex-wrap gap-2 text-sm *:flex-1">
      <ConfirmButton
        look="primary"
        label={t(`changes.staff.confirm.${what}`)}
        warning={t(`changes.staff.confirmWarning.${what}`)}
        action={decidePauseAction}
        input={{ code, isConfirmed: true }}
      />
      <ConfirmButton
        label={t("changes.staff.refuse")}
        warning={t("changes.staff.refuseWarning")}
        action={decidePauseAction}
        input={{ code, isConfirmed: false }}
      />
    </div>
  );
}

export function DeathDecision({ booking: code, hasDied }: { booking: string; hasDied: boolean }) {
  const { t } = useI18n();
  return (
    <ConfirmButton
      look="quiet"
      className="text-sm"
      label={t(hasDied ? "changes.staff.undoDeath" : "changes.staff.confirm.death")}
      warning={t(hasDied ? "changes.staff.undoDeathWarning" : "changes.staff.confirmWarning.death")}
      action={confirmDeathAction}
      input={{ code, isConfirmed: !hasDied }}
    />
  );
}
