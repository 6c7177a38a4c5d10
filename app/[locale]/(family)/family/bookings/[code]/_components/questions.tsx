import { ActionButton, ConfirmButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Attendance } from "@/components/visit/attendance";
import type { FamilyBooking } from "@/lib/visits/family-visits";
import { answerPresenceAction, confirmVisitAction } from "../../../actions";
import { DisputeSheet } from "./dispute-sheet";

type Props = { visit: FamilyBooking["visits"][number] };

function IsSheThere({ visit }: Props) {
  const { t } = useI18n();
  const answer = (isThere: boolean) => ({ action: answerPresenceAction, input: { code: visit.code, isThere } });
  return (
    <Card title={t("family.presence.question")}>
      <p className="-mt-2 text-muted text-sm">{t("family.presence.help")}</p>
      <div className="grid grid-cols-2 gap-2 text-sm">
        <ActionButton {...answer(true)}>{t("family.presence.yes")}</ActionButton>
        <ConfirmButton {...answer(false)} label={t("family.presence.no")} warning={t("family.presence.noHelp")} />
      </div>
    </Card>
  );
}

function PayWaits({ visit, now }: Props & { now: Date }) {
  const { t, f } = useI18n();
  const { code, familyWordDueAt, disputeWindowEndsAt } = visit;
  return (
    <Card title={t("family.payWaits.title", { day: f.day(visit.startsAt) })}>
      <div className="-mt-2 text-sm">
        {visit.questions.map((question) => (
          <p key={question}>{t(`family.payWaits.because.${question}`)}</p>
        ))}
        <Attendance {...visit} />
      </div>
      <p className="text-muted text-xs">
        {familyWordDueAt
          ? t("family.payWaits.until", { when: f.dayAndTime(familyWordDueAt) })
          : t("family.payWaits.withSupport")}
      </p>
      <ActionButton action={confirmVisitAction} input={{ code }}>
        {t("family.booking.confirm")}
      </ActionButton>
      {disputeWindowEndsAt && now < disputeWindowEndsAt && <DisputeSheet visit={code} until={disputeWindowEndsAt} />}
    </Card>
  );
}

/** Whether a visit is asked about at the top of the page, and so needs no buttons in the list below. */
export const awaitsWord = ({ state, awaitsFamily, dispute, isPresenceDenied, hadIncident }: Props["visit"]) =>
  state === "completed" && awaitsFamily && !dispute && !isPresenceDenied && !hadIncident;

/** What only the family can tell us, ahead of everything else on the page. */
export function Questions({ visits, now }: { visits: FamilyBooking["visits"]; now: Date }) {
  const { t } = useI18n();
  return visits.map((visit) => {
    if (visit.isPresenceDenied)
      return (
        <Notice key={visit.code} tone="waiting" title={t("family.presence.denied")}>
          {t("family.presence.deniedHelp")}
        </Notice>
      );
    if (visit.state === "in_progress" && !visit.isPresenceProven) return <IsSheThere key={visit.code} visit={visit} />;
    return awaitsWord(visit) && <PayWaits key={visit.code} visit={visit} now={now} />;
  });
}
