import { staffPage, titled } from "@/app/_server/pages";
import { Attendance, VisitBadge } from "@/components/attendance";
import { Columns, Screen } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { Fact, Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { visitFile } from "@/lib/visits/visit-file";
import { RecordLink } from "../../_components/record-link";
import { DecisionForm } from "./_components/decision-form";
import { Evidence } from "./_components/evidence";

export const generateMetadata = titled((t) => t("visits.title"));

export default staffPage(async ({ ctx, code, t, f }) => {
  const file = await visitFile(ctx, code);
  const claimed = (kind: "check_in" | "check_out") => file.events.find((event) => event.kind === kind)?.occurredAt;
  const suggested = {
    checkInAt: file.checkInAt ?? claimed("check_in") ?? file.startsAt,
    checkOutAt: file.checkOutAt ?? claimed("check_out") ?? file.endsAt,
  };

  const decision = (
    <Card title={t("visits.decisionTitle")}>
      <DecisionForm
        key={`${file.status} ${file.corrections.length}`}
        code={code}
        status={file.status}
        startsAt={file.startsAt}
        suggested={suggested}
        price={f.toman(file.grossIrr)}
        noShowPercent={file.noShowRefundBp / 100}
      />
    </Card>
  );

  return (
    <Screen
      width="desk"
      back="/admin/alerts"
      title={t("story.visit", { number: file.number })}
      subtitle={f.text(file.service.category)}
      aside={<VisitBadge state={file.state} />}
    >
      <Columns side={decision}>
        {file.isUnderReview && <Notice tone="waiting">{t("visits.awaitsDecision")}</Notice>}
        <Card>
          <Facts>
            <Fact label={t("tickets.booking")}>
              <RecordLink code={file.bookingCode} />
            </Fact>
            <Fact label={t("tickets.sender.nurse")}>
              <RecordLink code={file.nurse.code}>{file.nurse.name}</RecordLink>
            </Fact>
            <Fact label={t("visits.booked")}>{f.list([f.date(file.startsAt), f.hours(file)])}</Fact>
            {file.original && (
              <Fact label={t("visits.original")}>
                <Attendance {...file.original} />
              </Fact>
            )}
            <Fact label={t("visits.family")}>{t(file.isConfirmed ? "visits.confirmed" : "visits.notConfirmed")}</Fact>
          </Facts>
        </Card>
        <Evidence file={file} />
      </Columns>
    </Screen>
  );
});
