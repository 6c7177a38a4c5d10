import { CalendarClock, CirclePause, ClockPlus, type LucideIcon, Repeat, UserRoundSearch } from "lucide-react";
import type { ReactNode } from "react";
import { withdrawCoverAction } from "@/app/[locale]/_changes/actions";
import { ActionButton } from "@/components/form/action-button";
import type { I18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { ROW_BUTTON } from "@/components/ui/table";
import type { Chapter } from "@/lib/reports/booking-story";
import { PauseDecision } from "../../../_components/pause-decision";
import { RecordLink } from "../../../_components/record-link";

export type Told = { icon: LucideIcon; title: string; badge?: ReactNode; detail?: ReactNode };

type Change = Extract<Chapter, { kind: "move" | "extra_time" | "cover" | "pause" | "ongoing" }>;

export function tellChange(chapter: Change, { t, f }: I18n): Told {
  switch (chapter.kind) {
    case "move":
      return {
        icon: CalendarClock,
        title: t("changes.staff.move", { number: chapter.number }),
        badge: <Badge>{t(`changes.staff.moveStatus.${chapter.status}`)}</Badge>,
        detail: (
          <p className="text-muted">
            {f.list([
              t("changes.staff.moveTimes", {
                from: f.dayAndTime(chapter.fromStartsAt),
                to: f.dayAndTime(chapter.toStartsAt),
              }),
              t(`changes.staff.by.${chapter.proposedBy}`),
            ])}
          </p>
        ),
      };
    case "extra_time":
      return {
        icon: ClockPlus,
        title: f.list([
          t("changes.staff.extra", { number: chapter.number, time: f.time(chapter.endsAt) }),
          f.toman(chapter.amountIrr),
        ]),
        badge: (
          <>
            <Badge>{t(`story.status.${chapter.status}`)}</Badge>
            <RecordLink code={chapter.code} />
          </>
        ),
      };
    case "cover":
      return {
        icon: UserRoundSearch,
        title: t("changes.staff.cover", { number: chapter.number }),
        badge: (
          <>
            <Badge>{t(`changes.staff.coverStatus.${chapter.status}`)}</Badge>
            {chapter.person && <RecordLink code={chapter.person}>{chapter.nurseName}</RecordLink>}
          </>
        ),
        detail: (
          <div className="flex flex-wrap items-center gap-x-3">
            <p className="text-muted">
              {f.list([
                t(`changes.staff.by.${chapter.askedBy}`),
                t("changes.staff.offers", { count: chapter.offerCount }),
              ])}
            </p>
            {chapter.canWithdraw && (
              <ActionButton {...ROW_BUTTON} action={withdrawCoverAction} input={{ code: chapter.code }}>
                {t("changes.cover.withdraw")}
              </ActionButton>
            )}
          </div>
        ),
      };
    case "ongoing":
      return { icon: Repeat, title: t(`changes.staff.ongoing.${chapter.change}`) };
    case "pause":
      return {
        icon: CirclePause,
        title: f.list([t("changes.pause.title"), t(`changes.pause.reason.${chapter.reason}`)]),
        badge: <Badge>{t(`changes.staff.pauseStatus.${chapter.status}`)}</Badge>,
        detail: (
          <>
            {chapter.reason !== "death" && (
              <p className="text-muted">
                {t("changes.staff.pauseDays", { from: f.day(chapter.firstDay), to: f.day(chapter.lastDay) })}
              </p>
            )}
            {chapter.status === "reported" && <PauseDecision pause={chapter} />}
          </>
        ),
      };
  }
}
