import { Siren } from "lucide-react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card, Rows } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import type { FamilyBooking } from "@/lib/visits/family-visits";

type Props = Pick<FamilyBooking, "incidents">;

export function OpenIncidents({ incidents }: Props) {
  const { t, f } = useI18n();
  return incidents.map(
    ({ code, kind, status, takenBy, createdAt }) =>
      status !== "closed" && (
        <Notice key={code} role="status" tone="danger" icon={Siren} title={t(`emergency.kind.${kind}`)}>
          <p>{f.dayAndTime(createdAt)}</p>
          <p>{takenBy ? t("emergency.taken", { name: takenBy }) : t("emergency.family.waiting")}</p>
        </Notice>
      ),
  );
}

export function PastIncidents({ incidents }: Props) {
  const { t, f } = useI18n();
  if (!incidents.some(({ outcome }) => outcome)) return null;
  return (
    <Card title={t("emergency.family.title")}>
      <Rows>
        {incidents.map(
          ({ code, kind, outcome, createdAt }) =>
            outcome && (
              <li key={code} className="text-sm">
                <b>{t(`emergency.kind.${kind}`)}</b>
                <p className="text-muted">{f.list([f.dayAndTime(createdAt), t(`emergency.outcome.${outcome}`)])}</p>
              </li>
            ),
        )}
      </Rows>
    </Card>
  );
}
