import { BookOpen, CreditCard, Flag, MapPin, MessageCircle, Star, Undo2 } from "lucide-react";
import { askForCoverAction } from "@/app/[locale]/_changes/actions";
import { ConfirmButton } from "@/components/form/action-button";
import { type I18n, useI18n } from "@/components/hooks/use-i18n";
import { RefundBadge } from "@/components/money/refund-badge";
import { Review } from "@/components/nurse/review";
import { Badge } from "@/components/ui/badge";
import { Fact, Facts, Ltr, UserText } from "@/components/ui/facts";
import { Link } from "@/components/ui/link";
import { Attendance, VisitBadge } from "@/components/visit/attendance";
import type { Chapter } from "@/lib/reports/booking-story";
import { RecordLink } from "../../../_components/record-link";
import { type Told, tellChange } from "./change-chapter";

function tell(chapter: Chapter, i18n: I18n): Told {
  const { t, f } = i18n;
  switch (chapter.kind) {
    case "move":
    case "extra_time":
    case "cover":
    case "pause":
    case "ongoing":
      return tellChange(chapter, i18n);
    case "status":
      return { icon: Flag, title: t(`story.status.${chapter.status}`) };
    case "payment":
      return {
        icon: CreditCard,
        title: t("story.payment", { amount: f.toman(chapter.amountIrr) }),
        badge: (
          <Badge tone={chapter.status === "succeeded" ? "good" : "neutral"}>
            {t(`story.paymentStatus.${chapter.status}`)}
          </Badge>
        ),
        detail: chapter.reference && (
          <p className="text-muted">
            {t("common.bankReference")} <Ltr>{f.digits(chapter.reference)}</Ltr>
          </p>
        ),
      };
    case "visit":
      return {
        icon: MapPin,
        title: f.list([t("story.visit", { number: chapter.visit.number }), f.hours(chapter.visit)]),
        badge: chapter.visit.isPresenceProven ? (
          <Badge tone="good">{t("story.proven")}</Badge>
        ) : (
          <VisitBadge state={chapter.visit.state} />
        ),
        detail: (
          <>
            <Attendance {...chapter.visit} />
            {chapter.canCorrect && (
              <Link href={`/admin/visits/${chapter.visit.code}`} className="text-primary underline underline-offset-4">
                {t("alerts.openVisit")}
              </Link>
            )}
            {chapter.canCover && (
              <ConfirmButton
                look="quiet"
                className="font-normal! underline underline-offset-4 md:min-h-6 md:py-0"
                label={t("changes.cover.ask.staff")}
                warning={t("changes.cover.warning.staff")}
                action={askForCoverAction}
                input={{ code: chapter.visit.code }}
              />
            )}
          </>
        ),
      };
    case "message":
      return {
        icon: MessageCircle,
        title: f.list([t(`tickets.sender.${chapter.message.from}`), chapter.message.name]),
        badge: (
          <>
            <RecordLink code={chapter.ticket} />
            {chapter.message.isInternal && <Badge tone="waiting">{t("tickets.internal")}</Badge>}
          </>
        ),
        detail: <UserText>{chapter.message.body}</UserText>,
      };
    case "refund":
      return {
        icon: Undo2,
        title: t("story.refund", { amount: f.toman(chapter.amountIrr) }),
        badge: (
          <>
            <RefundBadge status={chapter.status} />
            <RecordLink code={chapter.code} />
          </>
        ),
      };
    case "review":
      return {
        icon: Star,
        title: t("story.review"),
        badge: <Badge>{t(`ratings.status.${chapter.status}`)}</Badge>,
        detail: <Review review={chapter} />,
      };
    case "posting":
      return {
        icon: BookOpen,
        title: t(`ledger.events.${chapter.event}`),
        detail: (
          <div className="mt-1 rounded-control bg-page p-2">
            <Facts>
              {chapter.lines.map(({ id, direction, accountType, amountIrr }) => (
                <Fact key={id} label={`${t(`story.${direction}`)}: ${t(`ledger.accounts.${accountType}`)}`}>
                  {f.toman(amountIrr)}
                </Fact>
              ))}
            </Facts>
          </div>
        ),
      };
  }
}

export function ChapterEntry({ chapter }: { chapter: Chapter }) {
  const i18n = useI18n();
  const { icon: Icon, title, badge, detail } = tell(chapter, i18n);
  return (
    <li className="flex gap-3 text-sm">
      <span className="grid size-7 shrink-0 place-items-center rounded-full bg-tint text-primary">
        <Icon className="size-4" />
      </span>
      <div className="min-w-0 flex-1">
        <div className="flex flex-wrap items-center gap-x-2">
          <b>{title}</b> {badge}
          <span className="ms-auto text-muted text-xs">{i18n.f.dayAndTime(chapter.at)}</span>
        </div>
        {detail}
      </div>
    </li>
  );
}
