import { EarningsLine } from "@/app/[locale]/_changes/earnings-line";
import { useI18n } from "@/components/hooks/use-i18n";
import { Countdown } from "@/components/live/countdown";
import { Badge, type Tone } from "@/components/ui/badge";
import { CardHead, LinkCard } from "@/components/ui/card";
import type { NurseRequestSummary } from "@/lib/booking/nurse-requests";

type Props = { request: NurseRequestSummary; now: Date };

const TONES: Partial<Record<NurseRequestSummary["status"], Tone>> = {
  accepted_awaiting_payment: "waiting",
  converted: "good",
};

export function RequestBadge({ request: { status, responseDeadlineAt, isOutrun }, now }: Props) {
  const { t } = useI18n();
  if (status === "pending_nurse_response") return <Countdown until={responseDeadlineAt} now={now} />;
  return <Badge tone={TONES[status]}>{t(isOutrun ? "nurse.request.outrun" : `nurse.request.status.${status}`)}</Badge>;
}

export function RequestLink({ request, now }: Props) {
  const { t, f } = useI18n();
  const plain = request.status === "pending_nurse_response" ? "nurse.request.fresh" : "nurse.request.title";
  const title = t(request.isExtraTime ? "changes.extra.title" : request.isPeriod ? "ongoing.title" : plain);
  const when = t("common.visitsFrom", {
    count: request.visitCount,
    day: f.list([f.dayAndMonth(request.startsAt), f.time(request.startsAt)]),
  });
  return (
    <LinkCard href={`/nurse/requests/${request.code}`}>
      <div className="flex flex-col gap-1">
        <CardHead title={title} aside={<RequestBadge request={request} now={now} />} />
        <p className="text-muted text-sm">{f.list([f.text(request.service.category), f.place(request.place)])}</p>
        <p className="text-sm">{when}</p>
        <EarningsLine rials={request.earningsIrr} />
      </div>
    </LinkCard>
  );
}
