import { useI18n } from "@/components/i18n";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Fact, Facts, Ltr, UserText } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import type { listAlerts } from "@/lib/support/alert-queue";
import { ResolveForm } from "./resolve-form";

type Alert = Awaited<ReturnType<typeof listAlerts>>["items"][number];

export function AlertPanel({ alert }: { alert: Alert }) {
  const { t, f } = useI18n();
  const { evidence } = alert;
  const count = (value: string | number) => f.number(Number(value));
  const length = (value: string | number) => f.duration(Number(value));
  const formats = {
    visitNumber: count,
    distanceMeters: count,
    bookedMinutes: length,
    stayedMinutes: length,
    amountIrr: (value: string | number) => f.toman(BigInt(value)),
    reference: f.digits,
  };

  return (
    <Card
      title={t(`staff.alerts.type.${alert.type}`)}
      aside={
        <Badge>
          <Ltr>{evidence.code}</Ltr>
        </Badge>
      }
    >
      <Facts>
        <Fact label={t("staff.ledger.time")}>{f.dayAndTime(alert.createdAt)}</Fact>
        {(Object.keys(formats) as (keyof typeof formats)[]).map((key) => {
          const value = evidence[key];
          return (
            value !== undefined && (
              <Fact key={key} label={t(`staff.alerts.evidence.${key}`)}>
                {formats[key](value)}
              </Fact>
            )
          );
        })}
      </Facts>
      {alert.type === "location_mismatch" && evidence.distanceMeters === undefined && (
        <Notice>{t("staff.alerts.noLocation")}</Notice>
      )}
      {!alert.resolvedAt && alert.holdsPay && <Notice tone="waiting">{t("staff.alerts.holdsPay")}</Notice>}
      {!alert.resolvedAt && <ResolveForm key={alert.code} code={alert.code} />}
      {alert.resolutionNotes && <UserText className="text-sm">{alert.resolutionNotes}</UserText>}
    </Card>
  );
}
