import { Repeat } from "lucide-react";
import { BookingContacts } from "@/app/[locale]/_tickets/screens";
import { CareInstructionsCard } from "@/components/care-instructions";
import { useI18n } from "@/components/i18n";
import { Columns } from "@/components/shell/screen";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Fact, Facts, Ltr } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import type { FamilyRequest } from "@/lib/booking/family-requests";
import type { FamilyContext } from "@/lib/platform/context";
import type { FamilyBooking } from "@/lib/visits/family-visits";
import { FlagConcern } from "./flag-concern";
import { RequestFacts } from "./request-facts";
import { ReviewCard } from "./review-card";
import { VisitTimeline } from "./visit-timeline";

function NextVisit({ visit, now }: { visit: FamilyBooking["visits"][number]; now: Date }) {
  const { t, f } = useI18n();
  const hasArrived = visit.state === "in_progress";
  return (
    <section className="flex flex-col gap-3 rounded-card bg-primary p-4 text-white">
      <div>
        <h2 className="text-sm text-tint">
          {t(hasArrived ? "family.booking.nurseIsThere" : "family.booking.nextVisit")}
        </h2>
        <p className="font-bold text-lg">{f.list([f.dayFrom(now, visit.startsAt), f.hours(visit)])}</p>
      </div>
      {!hasArrived && (
        <p className="flex items-center justify-between gap-3 rounded-control bg-white/10 p-3 text-xs">
          {t("family.booking.doorCode")}
          <b className="shrink-0 text-2xl">
            <Ltr>{f.digits(visit.doorCode)}</Ltr>
          </b>
        </p>
      )}
    </section>
  );
}

type Props = { ctx: FamilyContext; request: FamilyRequest; booking: FamilyBooking };

export function BookingView({ ctx, request, booking }: Props) {
  const { now } = ctx;
  const { t, f } = useI18n();
  const next = booking.visits.find(({ state }) => state === "scheduled") ?? null;
  const current =
    booking.visits.find(({ state, endsAt }) => state === "in_progress" && (now < endsAt || !next)) ?? next;

  const side = (
    <>
      <Card>
        <Facts>
          <Fact label={t("family.booking.paid")} strong>
            {f.toman(booking.paidIrr)}
          </Fact>
          {booking.undeliveredIrr > 0n && (
            <Fact label={t("family.booking.undelivered")}>{f.toman(booking.undeliveredIrr)}</Fact>
          )}
          {booking.cancelledIrr > 0n && (
            <Fact label={t("family.booking.cancelled")}>{f.toman(booking.cancelledIrr)}</Fact>
          )}
        </Facts>
      </Card>
      {!booking.isNurseUnavailable && (
        <ButtonLink look="outline" href={`/nurses/${request.nurse.code}`}>
          <Repeat />
          {t("family.booking.bookAgain")}
        </ButtonLink>
      )}
      {request.instructions && <CareInstructionsCard instructions={request.instructions} />}
      <RequestFacts request={request} />
    </>
  );

  return (
    <Columns side={side}>
      {next && booking.isNurseUnavailable ? (
        <Notice tone="waiting" title={t("family.booking.unavailable")}>
          {t("family.booking.unavailableHelp")}
        </Notice>
      ) : (
        current && <NextVisit visit={current} now={now} />
      )}
      {booking.isCompleted && <ReviewCard ctx={ctx} booking={request.code} />}
      <BookingContacts ctx={ctx} booking={request.code} />
      <FlagConcern booking={request.code} />
      <VisitTimeline visits={booking.visits} now={now} />
    </Columns>
  );
}
