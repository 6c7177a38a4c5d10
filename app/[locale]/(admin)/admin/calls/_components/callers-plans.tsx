import { getI18n } from "@/app/_server/pages";
import { OfferLink } from "@/app/[locale]/_changes/offer-screen";
import { OngoingLink } from "@/app/[locale]/_changes/ongoing-links";
import { OpenChanges } from "@/app/[locale]/_changes/open-changes";
import { changePath } from "@/app/[locale]/_changes/paths";
import { ButtonLink } from "@/components/ui/button";
import { Card, Rows } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { ROW_BUTTON } from "@/components/ui/table";
import { actingOnCall } from "@/lib/calls/for-caller";
import { myCoverOffers } from "@/lib/changes/cover-offers";
import { openChanges } from "@/lib/changes/open-changes";
import { sideOf } from "@/lib/changes/sides";
import { myNextVisits } from "@/lib/changes/visit-choices";
import { listMyOngoingCare } from "@/lib/ongoing/my-ongoing";
import type { StaffContext } from "@/lib/platform/context";
import { RecordLink } from "../../_components/record-link";

const SHOWN_VISITS = 4;

/** What awaits the caller's answer, and what can be changed for them. */
export async function CallersPlans({ ctx, call }: { ctx: StaffContext; call: string }) {
  const caller = await actingOnCall(ctx, call);
  const seat = { side: sideOf(caller), call };
  const [{ t, f }, changes, visits, ongoing, offers] = await Promise.all([
    getI18n(),
    openChanges(caller),
    myNextVisits(caller),
    listMyOngoingCare(caller),
    seat.side === "nurse" ? myCoverOffers(caller) : [],
  ]);
  const list = (some: typeof visits) => (
    <Rows>
      {some.map((visit) => (
        <li key={visit.code} className="flex items-center gap-3 text-sm">
          <div className="flex flex-1 flex-wrap items-center gap-x-3">
            <RecordLink code={visit.booking} />
            <span>{f.list([f.day(visit.startsAt), f.hours(visit)])}</span>
          </div>
          <ButtonLink {...ROW_BUTTON} href={changePath(seat, visit.code)}>
            {t("changes.staff.change")}
          </ButtonLink>
        </li>
      ))}
    </Rows>
  );
  const later = visits.slice(SHOWN_VISITS);
  const last = later.at(-1);
  return (
    <>
      <OpenChanges changes={changes} {...seat} />
      {offers.map((offer) => (
        <OfferLink key={offer.code} offer={offer} now={ctx.now} call={call} />
      ))}
      {(visits.length > 0 || seat.side === "nurse") && (
        <Card title={t("changes.staff.visits")}>
          {visits.length > 0 ? (
            list(visits.slice(0, SHOWN_VISITS))
          ) : (
            <p className="text-muted text-sm">{t("changes.staff.noVisits")}</p>
          )}
          {last && (
            <Disclosure label={t("common.moreVisits", { count: later.length, day: f.day(last.startsAt) })}>
              {list(later)}
            </Disclosure>
          )}
        </Card>
      )}
      {ongoing.map((care) => (
        <OngoingLink key={care.code} care={care} {...seat} />
      ))}
    </>
  );
}
