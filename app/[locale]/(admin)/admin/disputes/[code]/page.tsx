import { staffPage, titled } from "@/app/_server/pages";
import { Message } from "@/app/[locale]/_tickets/message";
import { EntryList } from "@/components/care/entries";
import { useI18n } from "@/components/hooks/use-i18n";
import { Columns, Screen } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { disputeFile } from "@/lib/refunds/dispute-queue";
import type { Thread } from "@/lib/support/messages";
import { RecordLink } from "../../_components/record-link";
import { VisitEvidence } from "../../_components/visit-evidence";
import { ResolutionForm } from "./resolution-form";

export const generateMetadata = titled((t) => t("refunds.dispute.title"));

function Messages({ thread }: { thread: Thread }) {
  const { t } = useI18n();
  return (
    <Card title={t(`tickets.topic.${thread.topic}`)} aside={<RecordLink code={thread.code} />}>
      {thread.messages.length === 0 && <p className="text-muted text-sm">{t("common.care.none")}</p>}
      {thread.messages.map((message) => (
        <Message key={message.code} message={message} />
      ))}
    </Card>
  );
}

export default staffPage(async ({ ctx, code, t, f }) => {
  const dispute = await disputeFile(ctx, code);
  const { outcome, refundCode, visit, notes } = dispute;
  const side = (
    <Card title={t("visits.decisionTitle")}>
      {outcome ? (
        <Notice tone="good" title={t(`visits.dispute.outcome.${outcome}`)}>
          {refundCode && <RecordLink code={refundCode} />}
        </Notice>
      ) : (
        <ResolutionForm code={code} refundableIrr={dispute.refundableIrr} />
      )}
      <ButtonLink look="quiet" className="text-sm" href={outcome ? "/admin/disputes" : `/admin/visits/${visit.code}`}>
        {t(outcome ? "finance.backToQueue" : "alerts.openVisit")}
      </ButtonLink>
    </Card>
  );
  return (
    <Screen
      width="desk"
      back="/admin/disputes"
      title={t(`refunds.dispute.reason.${dispute.reason}`)}
      subtitle={f.list([
        t("story.visit", { number: visit.number }),
        t(`common.visitState.${visit.state}`),
        f.toman(dispute.priceIrr),
      ])}
      aside={<Badge tone={outcome ? "good" : "waiting"}>{t(outcome ? "alerts.resolved" : "alerts.open")}</Badge>}
    >
      <Columns side={side}>
        <Messages thread={dispute.complaint} />
        <VisitEvidence file={visit} />
        <Card title={t("care.ofVisit")}>
          {notes.length > 0 ? (
            <EntryList entries={notes} />
          ) : (
            <p className="text-muted text-sm">{t("common.care.none")}</p>
          )}
          <p className="text-muted text-xs">{t("story.revealHelp")}</p>
        </Card>
        <Messages thread={dispute.coordination} />
      </Columns>
    </Screen>
  );
});
