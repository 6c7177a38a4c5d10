import { useI18n } from "@/components/hooks/use-i18n";
import { Ltr } from "@/components/ui/facts";
import type { FamilyBooking } from "@/lib/visits/family-visits";

/** The visit under way or, once its hours are over, the next one. */
export function NextVisit({ visits, now }: { visits: FamilyBooking["visits"]; now: Date }) {
  const { t, f } = useI18n();
  const next = visits.find(({ state }) => state === "scheduled");
  const visit = visits.find(({ state, endsAt }) => state === "in_progress" && (now < endsAt || !next)) ?? next;
  if (!visit) return null;
  const { isLate, expectedAt } = visit;
  const coming = isLate || expectedAt ? "nurseIsLate" : "nextVisit";
  const present = visit.isPresenceProven && !visit.isPresenceDenied ? "nurseIsThere" : "nurseSaysSo";
  const heading = visit.state === "in_progress" ? present : coming;

  return (
    <section className="flex flex-col gap-3 rounded-card bg-hero p-4 text-white">
      <div>
        <h2 className="text-sm text-white/85">{t(`family.booking.${heading}`)}</h2>
        <p className="font-bold text-lg">
          {f.list([f.dayFrom(now, visit.startsAt), f.hours({ ...visit, endsAt: visit.extraUntil ?? visit.endsAt })])}
        </p>
        {visit.coverDueAt && <p className="text-sm">{t("changes.cover.by", { nurse: visit.nurse.name })}</p>}
      </div>
      {heading === "nurseIsLate" && (
        <p role="status" className="rounded-control bg-waiting-tint p-3 font-bold text-sm text-waiting">
          {expectedAt
            ? t(expectedAt > now ? "family.booking.expected" : "family.booking.expectedPassed", {
                time: f.time(expectedAt),
              })
            : t("family.booking.lateAsked")}
        </p>
      )}
      {!visit.isPresenceProven && (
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
