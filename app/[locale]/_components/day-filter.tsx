import type { TypedDays } from "@/app/_server/typed-days";
import { useI18n } from "@/components/hooks/use-i18n";
import { CONTROL } from "@/components/ui/controls";
import { Notice } from "@/components/ui/notice";

export const FILTER_FIELD = "flex min-w-0 flex-col gap-1 font-semibold text-sm *:font-normal";

export function DayFilter({ end, label, period }: { end: "from" | "to"; label?: string; period: TypedDays }) {
  const { t, f } = useI18n();
  return (
    <label className={FILTER_FIELD}>
      {label ?? t(`audit.${end}`)}
      <input
        key={period.typed[end]}
        name={end}
        dir="ltr"
        defaultValue={period.typed[end]}
        placeholder={f.digits("1405/09/29")}
        aria-invalid={period.unreadable.includes(end)}
        className={CONTROL}
      />
    </label>
  );
}

export function UnreadableDays({ period }: { period: TypedDays }) {
  const { t } = useI18n();
  if (period.unreadable.length === 0) return null;
  return (
    <Notice tone="danger" role="alert">
      {t("audit.badDate")}
    </Notice>
  );
}
