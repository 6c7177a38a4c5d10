import type { ReactNode } from "react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { Ltr, UserText } from "@/components/ui/facts";
import type { CareInstructions } from "@/lib/booking/care-instructions";
import { localMobile } from "@/lib/iran";

/** Allergies come first. */
export const CARE_FIELDS = ["allergies", "medications", "currentConditions", "specialInstructions"] as const;

type Props = { instructions: CareInstructions };

export function CareInstructionList({ instructions }: Props) {
  const { t, f } = useI18n();
  return (
    <dl className="flex flex-col gap-2 [&_dt]:text-muted [&_dt]:text-xs">
      {CARE_FIELDS.filter((field) => field === "allergies" || instructions[field]).map((field) => (
        <div key={field}>
          <dt>{t(`common.care.${field}`)}</dt>
          <dd className={field === "allergies" && instructions.allergies ? "font-bold text-danger" : "text-sm"}>
            <UserText>{instructions[field] ?? t("common.care.none")}</UserText>
          </dd>
        </div>
      ))}
      <div>
        <dt>{t("common.care.emergencyContact")}</dt>
        <dd className="text-sm">
          <bdi>{instructions.emergencyContactName}</bdi>{" "}
          <Ltr>{f.digits(localMobile(instructions.emergencyContactPhone))}</Ltr>
        </dd>
      </div>
    </dl>
  );
}

export function CareInstructionsCard({ instructions, children }: Props & { children?: ReactNode }) {
  const { t, f } = useI18n();
  const { revisedAt } = instructions;
  return (
    <Card title={t("common.care.title")}>
      <CareInstructionList instructions={instructions} />
      {revisedAt && <p className="text-muted text-xs">{t("common.care.revised", { when: f.dayAndTime(revisedAt) })}</p>}
      {children}
    </Card>
  );
}
