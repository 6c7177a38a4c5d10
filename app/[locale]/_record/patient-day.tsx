import { CHARTED, readingsOf, Trend } from "@/components/care/charts";
import { authorOf } from "@/components/care/entries";
import { LostEntries } from "@/components/care/lost-entries";
import { VitalBadges } from "@/components/care/vitals";
import { useI18n } from "@/components/hooks/use-i18n";
import { Avatar } from "@/components/ui/avatar";
import { Card } from "@/components/ui/card";
import { isolated, Ltr, UserText } from "@/components/ui/facts";
import { Link } from "@/components/ui/link";
import { unslottedOrders } from "@/lib/care-rules/slots";
import type { PatientToday } from "@/lib/following/today";
import { isDangerous } from "@/lib/vitals";
import { FamilyDoses } from "./family-doses";

type Props = { day: PatientToday; now: Date; path: string };

const INSET = "rounded-control bg-white/10 p-3";

function WhoIsThere({ day: { visit, name, lastNote }, now }: Omit<Props, "path">) {
  const i18n = useI18n();
  const { t, f } = i18n;
  const isThere = visit?.state === "in_progress";
  const isLate = visit && !isThere && (visit.isLate || visit.expectedAt);
  const heading = isThere ? (visit.isProven ? "there" : "saysThere") : isLate ? "late" : "next";
  const at = (instant: Date) => f.list([f.dayFrom(now, instant), f.time(instant)]);

  return (
    <section className="flex flex-col gap-3 rounded-card bg-hero p-4 text-white [--focus:white]">
      {visit ? (
        <div className="flex items-center gap-3">
          <Avatar name={visit.nurse.name} photoUrl={visit.nurse.photoUrl} />
          <div className="min-w-0">
            <h2 className="font-bold">
              {t(`today.${heading}`, { nurse: isolated(visit.nurse.name), patient: isolated(name) })}
            </h2>
            <p className="text-white/85 text-xs">
              {isThere
                ? f.list([
                    f.hours({ ...visit, startsAt: visit.checkInAt ?? visit.startsAt }),
                    visit.isProven && t("today.proven"),
                  ])
                : f.list([f.dayFrom(now, visit.startsAt), f.hours(visit)])}
            </p>
          </div>
        </div>
      ) : (
        <h2 className="font-bold">{t("today.noVisit")}</h2>
      )}
      {isLate && (
        <p role="status" className="rounded-control bg-waiting-tint p-3 font-bold text-sm text-waiting">
          {visit.expectedAt
            ? t(visit.expectedAt > now ? "family.booking.expected" : "family.booking.expectedPassed", {
                time: f.time(visit.expectedAt),
              })
            : t("family.booking.lateAsked")}
        </p>
      )}
      {lastNote?.notes && (
        <div className={INSET}>
          <UserText className="line-clamp-4 text-sm">{lastNote.notes}</UserText>
          <p className="text-white/85 text-xs">{f.list([authorOf(lastNote, i18n), at(lastNote.writtenAt)])}</p>
        </div>
      )}
      {visit?.doorCode && (
        <p className={`flex items-center justify-between gap-3 text-xs ${INSET}`}>
          {t("family.booking.doorCode")}
          <b className="shrink-0 text-2xl">
            <Ltr>{f.digits(visit.doorCode)}</Ltr>
          </b>
        </p>
      )}
      <div className="-my-2 flex items-center justify-between gap-3 text-xs empty:hidden">
        {isThere && visit.heardAt && (
          <p className="py-2 text-white/85">{t("today.heard", { when: at(visit.heardAt) })}</p>
        )}
        {visit?.booking && (
          <Link
            href={`/family/bookings/${visit.booking}`}
            className="flex min-h-12 shrink-0 items-center font-bold underline underline-offset-4"
          >
            {t("today.booking")}
          </Link>
        )}
      </div>
    </section>
  );
}

const TRENDS = 3;

/** One patient's day. `path` is the page of their record. */
export function PatientDay({ day, now, path }: Props) {
  const { t, f } = useI18n();
  const { concern, doses, plan, readings, subject } = day;
  const done = doses.filter(({ state }) => state === "done").length;
  const trends = CHARTED.filter((vital) => readingsOf(vital, readings).length > 0).slice(0, TRENDS);
  const aboutDrugs = {
    ...plan,
    items: plan.items.filter(({ content }) => content.kind === "medicine" || content.kind === "allergy"),
  };
  return (
    <>
      <LostEntries plan={plan} now={now} />
      <WhoIsThere day={day} now={now} />
      {concern?.assessment && (
        <Card
          title={t("today.concern", { when: f.list([f.dayFrom(now, concern.writtenAt), f.time(concern.writtenAt)]) })}
          className={isDangerous(concern.assessment) ? "gap-2! border-danger" : "gap-2! border-waiting"}
        >
          <VitalBadges vitals={concern.vitals} assessment={concern.assessment} />
          {concern !== readings.at(-1) && <p className="text-muted text-xs">{t("today.laterReadings")}</p>}
        </Card>
      )}
      {doses.length + unslottedOrders(plan, now).length > 0 && (
        <Card
          title={t("today.doses")}
          aside={
            doses.length > 0 && (
              <span className="text-muted text-sm">{t("today.progress", { done, count: doses.length })}</span>
            )
          }
        >
          <FamilyDoses
            patient={day.code}
            slots={doses}
            plan={aboutDrugs}
            entries={day.entries}
            now={now}
            mayRecord={day.isHolder}
          />
          {[...new Set(doses.flatMap(({ doubt }) => doubt ?? []))].map((doubt) => (
            <p key={doubt} className="text-muted text-xs">
              {t(`care.dose.${doubt}Help`)}
            </p>
          ))}
        </Card>
      )}
      {trends.length > 0 && (
        <Card
          title={t("today.week")}
          aside={
            <Link
              href={`${path}?tab=charts`}
              className="-my-3 flex min-h-12 items-center font-bold text-primary text-xs"
            >
              {t("today.allCharts")}
            </Link>
          }
        >
          <div className="grid grid-cols-3 gap-3">
            {trends.map((vital) => (
              <Trend key={vital} {...{ vital, readings, subject }} />
            ))}
          </div>
        </Card>
      )}
    </>
  );
}
