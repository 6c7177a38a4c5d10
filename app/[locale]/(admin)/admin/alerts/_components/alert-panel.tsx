import { useI18n } from "@/components/i18n";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Fact, Facts, Ltr, UserText } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import type { listAlerts } from "@/lib/support/alert-queue";
import { closesByHand } from "@/lib/support/alert-types";
import { ResolveForm } from "./resolve-form";

type Alert = Awaited<ReturnType<typeof listAlerts>>["items"][number];

function ComingVisits({ visits }: { visits: NonNullable<Alert["evidence"]["visits"]> }) {
  const { t, f } = useI18n();
  if (visits.length === 0) return <Notice>{t("staff.alerts.evidence.noVisits")}</Notice>;
  return (
    <Notice tone="waiting" title={t("staff.alerts.evidence.visits")}>
      {visits.map(({ booking, startsAt }) => (
        <p key={startsAt}>
          <Ltr>{booking}</Ltr> {f.dayAndTime(new Date(startsAt))}
        </p>
      ))}
    </Notice>
  );
}

export function AlertPanel({ alert }: { alert: Alert }) {
  const { t, f } = useI18n();
  const { evidence } = alert;
  const shown = <Value,>(value: Value | undefined, format: (value: Value) => string) =>
    value !== undefined && format(value);
  const facts = {
    nurseName: evidence.nurseName,
    credential: shown(evidence.credential, f.text),
    visitNumber: shown(evidence.visitNumber, f.number),
    distanceMeters: shown(evidence.distanceMeters, f.number),
    bookedMinutes: shown(evidence.bookedMinutes, f.duration),
    stayedMinutes: shown(evidence.stayedMinutes, f.duration),
    amountIrr: shown(evidence.amountIrr, (rials) => f.toman(BigInt(rials))),
    reference: shown(evidence.reference, f.digits),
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
        {(Object.keys(facts) as (keyof typeof facts)[]).map(
          (key) =>
            facts[key] && (
              <Fact key={key} label={t(`staff.alerts.evidence.${key}`)}>
                {facts[key]}
              </Fact>
            ),
        )}
      </Facts>
      {evidence.visits && <ComingVisits visits={evidence.visits} />}
      {alert.type === "location_mismatch" && evidence.distanceMeters === undefined && (
        <Notice>{t("staff.alerts.noLocation")}</Notice>
      )}
      {!alert.resolvedAt && alert.holdsPay && <Notice tone="waiting">{t("staff.alerts.holdsPay")}</Notice>}
      {!alert.resolvedAt &&
        (closesByHand(alert.type) ? (
          <ResolveForm key={alert.code} code={alert.code} />
        ) : (
          <Notice tone="waiting">{t("errors.money_still_owed")}</Notice>
        ))}
      {alert.resolutionNotes && <UserText className="text-sm">{alert.resolutionNotes}</UserText>}
    </Card>
  );
}
