import { Repeat } from "lucide-react";
import { CareInstructionsCard } from "@/components/care-instructions";
import { useI18n } from "@/components/i18n";
import { Columns } from "@/components/shell/screen";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Fact, Facts, Ltr } from "@/components/ui/facts";
import type { FamilyRequest } from "@/lib/booking/family-requests";
import type { FamilyBooking } from "@/lib/visits/family-visits";
import { RequestFacts } from "./request-facts";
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

export function BookingView({ request, booking, now }: { request: FamilyRequest; booking: FamilyBooking; now: Date }) {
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
        </Facts>
      </Card>
      <ButtonLink look="outline" href={`/nurses/${request.nurse.code}`}>
        <Repeat />
        {t("family.booking.bookAgain")}
      </ButtonLink>
      {request.instructions && <CareInstructionsCard instructions={request.instructions} />}
      <RequestFacts request={request} />
    </>
  );

  return (
    <Columns side={side}>
      {current && <NextVisit visit={current} now={now} />}
      <VisitTimeline visits={booking.visits} now={now} />
    </Columns>
  );
}
