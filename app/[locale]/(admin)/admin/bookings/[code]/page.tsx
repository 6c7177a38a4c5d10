import { staffPage, titled } from "@/app/_server/pages";
import { CancelLink } from "@/app/[locale]/_cancel/cancel-link";
import { paidBy, weekdaysOf } from "@/app/[locale]/_changes/ongoing-links";
import { TicketMenu } from "@/app/[locale]/_tickets/ticket-menu";
import { Columns, Screen } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Fact, Facts, Ltr } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { listIncidents } from "@/lib/incidents/queue";
import { may } from "@/lib/platform/permissions";
import { bookingStory } from "@/lib/reports/booking-story";
import { DeathDecision } from "../../_components/pause-decision";
import { ProposeRefund } from "../../_components/propose-refund";
import { RecordLink } from "../../_components/record-link";
import { ReportSheet } from "../../incidents/_components/forms";
import { IncidentTable } from "../../incidents/_components/incident-table";
import { ChapterEntry } from "./_components/chapter";
import { PenaltySheet } from "./_components/penalty-sheet";
import { RevealCare } from "./_components/reveal-care";

export const generateMetadata = titled((t) => t("story.title"));

export default staffPage(async ({ ctx, code, t, f, locale }) => {
  const story = await bookingStory(ctx, code);
  const isRunning = story.status === "confirmed" || story.status === "in_progress";
  const worksIncidents = story.isBooked && may(ctx.actor, "work_incidents");
  const incidents = worksIncidents ? (await listIncidents(ctx, { booking: code }, 1)).items : [];
  const covers = story.chapters.flatMap((chapter) =>
    chapter.kind === "cover" && chapter.status === "approved" && chapter.nurse
      ? [[chapter.nurse, chapter.nurseName] as const]
      : [],
  );
  const nurses = [...new Map([[story.nurseCode, `${story.nurse.firstName} ${story.nurse.lastName}`], ...covers])];
  const side = (
    <>
      <Card>
        <Facts>
          {(["family", "nurse"] as const).map((party) => (
            <Fact key={party} label={t(`tickets.sender.${party}`)}>
              <RecordLink code={story[party].code}>
                {story[party].firstName} {story[party].lastName}
              </RecordLink>
            </Fact>
          ))}
          {story.follows && (
            <Fact label={t("changes.staff.follows")}>
              <RecordLink code={story.follows.booking} />
            </Fact>
          )}
          {story.ongoing && (
            <Fact label={t("ongoing.title")}>
              {f.list([paidBy(story.ongoing, { t, f, locale }), weekdaysOf(story.ongoing, { t, f, locale })])}
            </Fact>
          )}
          <Fact label={t("story.place")}>{f.place(story.place)}</Fact>
          <Fact label={t("story.commission")}>{f.toman(story.commissionIrr)}</Fact>
          <Fact label={t("story.payout")}>{f.toman(story.payoutIrr)}</Fact>
          <Fact label={t("story.gross")} strong>
            {f.toman(story.grossIrr)}
          </Fact>
        </Facts>
        {worksIncidents && <ReportSheet booking={code} />}
        {story.isBooked && <ProposeRefund ctx={ctx} booking={code} />}
        {story.isBooked && may(ctx.actor, "manage_payouts") && <PenaltySheet bookingCode={code} nurses={nurses} />}
        {isRunning && may(ctx.actor, "cancel_visits") && <CancelLink audience="staff" booking={code} />}
        {story.hasDied && <Notice>{t("changes.staff.died")}</Notice>}
        {story.isBooked && may(ctx.actor, "cancel_visits") && <DeathDecision booking={code} hasDied={story.hasDied} />}
      </Card>
      <TicketMenu tickets={story.tickets} path="/admin/tickets" />
      {may(ctx.actor, "read_clinical") && <RevealCare key={code} code={code} />}
    </>
  );

  return (
    <Screen
      width="desk"
      title={
        <>
          {t("story.title")} <Ltr>{code}</Ltr>
        </>
      }
      subtitle={f.list([f.text(story.service.category), t("common.visits", { count: story.visitCount })])}
      aside={<Badge>{t(`story.status.${story.status}`)}</Badge>}
    >
      <Columns side={side}>
        {incidents.length > 0 && <IncidentTable incidents={incidents} now={ctx.now} />}
        <Card title={t("story.timeline")}>
          <ol className="flex flex-col gap-3">
            {story.chapters.map((chapter, position) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: chapters come from many tables and hold no state.
              <ChapterEntry key={position} chapter={chapter} />
            ))}
          </ol>
        </Card>
      </Columns>
    </Screen>
  );
});
