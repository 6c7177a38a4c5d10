import { Check } from "lucide-react";
import { WeekGrid } from "@/components/calendar/week-grid";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import type { Availability } from "@/lib/offerings/availability";

const DAYS_SHOWN = 10;

export function UsualTimes({ availability }: { availability: Availability }) {
  const { t, f } = useI18n();
  const { week } = availability;
  return (
    <Card title={t("site.nurse.availability")}>
      {week.flat().length === 0 ? (
        <p className="text-sm">{t("site.nurse.noAvailability")}</p>
      ) : (
        <WeekGrid
          cell={(weekday, shift, label) =>
            week[weekday]?.includes(shift) ? (
              <span
                role="img"
                aria-label={label}
                className="grid h-7 place-items-center rounded-lg bg-tint text-primary"
              >
                <Check className="size-4" />
              </span>
            ) : (
              <span className="block h-7 rounded-lg bg-page" />
            )
          }
        />
      )}
      {(["daysOff", "daysOn"] as const).map(
        (kind) =>
          availability[kind].length > 0 && (
            <p key={kind} className="text-sm">
              {t(`site.nurse.${kind}`, { days: f.list(availability[kind].slice(0, DAYS_SHOWN).map(f.dayAndMonth)) })}
              {availability[kind].length > DAYS_SHOWN && "…"}
            </p>
          ),
      )}
      <p className="text-muted text-xs">{t("site.nurse.availabilityNote")}</p>
    </Card>
  );
}
