import { staffPage, titled } from "@/app/_server/pages";
import { ConfirmButton } from "@/components/form/action-button";
import { Columns, Screen } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { VisitBadge } from "@/components/visit/attendance";
import { claimantOf } from "@/lib/changes/hand-back";
import type { DecisionInput } from "@/lib/visits/inputs";
import { type VisitFile, visitFile } from "@/lib/visits/visit-file";
import { VisitEvidence } from "../../_components/visit-evidence";
import { handBackAction } from "../actions";
import { DecisionForm } from "./_components/decision-form";

export const generateMetadata = titled((t) => t("visits.title"));

/** Whether she came is worth asking only while that is in doubt, and it then has to be answered. */
function choicesFor({ original, isPresenceProven, isPresenceDenied, status }: VisitFile): DecisionInput["decision"][] {
  const isInDoubt = isPresenceDenied || (original && !isPresenceProven && status !== "missed");
  return [
    ...(isInDoubt ? (["present"] as const) : []),
    ...(["delivered", "pro_rata", "nurse_no_show", "family_no_show"] as const),
    ...(isPresenceDenied ? [] : (["unchanged"] as const)),
  ];
}

export default staffPage(async ({ ctx, code, t, f }) => {
  const [file, claimant] = await Promise.all([visitFile(ctx, code), claimantOf(ctx, code)]);
  const claimed = (kind: "check_in" | "check_out") => file.events.find((event) => event.kind === kind)?.occurredAt;
  const suggested = {
    checkInAt: file.checkInAt ?? claimed("check_in") ?? file.startsAt,
    checkOutAt: file.checkOutAt ?? claimed("check_out") ?? file.endsAt,
  };

  const decision = (
    <Card title={t("visits.decisionTitle")}>
      <DecisionForm
        key={file.version}
        code={code}
        version={file.version}
        visit={{ startsAt: file.startsAt, endsAt: file.endsAt, grossIrr: file.grossIrr, coverDueAt: file.coverDueAt }}
        choices={choicesFor(file)}
        suggested={suggested}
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
        {file.isUnderReview && (
          <Notice tone="waiting">{t(file.isPresenceDenied ? "visits.ringBoth" : "visits.awaitsDecision")}</Notice>
        )}
        {claimant && (
          <Card title={t("changes.handBack.title")}>
            <p className="text-sm">{t("changes.handBack.help")}</p>
            <ConfirmButton
              label={t("changes.handBack.label")}
              warning={t("changes.handBack.warning")}
              action={handBackAction}
              input={{ code }}
            />
          </Card>
        )}
        <VisitEvidence file={file} />
      </Columns>
    </Screen>
  );
});
