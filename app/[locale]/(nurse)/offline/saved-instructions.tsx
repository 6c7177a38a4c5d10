import { useI18n } from "@/components/hooks/use-i18n";
import { Disclosure } from "@/components/ui/disclosure";
import { UserText } from "@/components/ui/facts";
import type { CareInstructions } from "@/lib/care-plan/summary";

const FIELDS = ["allergies", "medications", "currentConditions", "specialInstructions"] as const;

/** For a day that 0.1.0 saved on this phone, which holds a booking's texts and no plan. */
export function SavedInstructions({ instructions }: { instructions: CareInstructions }) {
  const { t } = useI18n();
  return (
    <Disclosure label={t("nurse.visit.details")}>
      <dl className="flex flex-col gap-2 text-sm">
        {FIELDS.map((field) => (
          <div key={field}>
            <dt className="text-muted text-xs">{t(`common.care.${field}`)}</dt>
            <dd>
              <UserText>{instructions[field] ?? t("common.care.none")}</UserText>
            </dd>
          </div>
        ))}
      </dl>
    </Disclosure>
  );
}
