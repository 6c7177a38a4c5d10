"use client";

import { clsx } from "clsx";
import { Siren } from "lucide-react";
import { useEffect } from "react";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { usePoll } from "@/components/live/use-poll";
import { Link } from "@/components/ui/link";
import type { UrgentIncidents } from "@/lib/incidents/queue";
import { takeAndOpenAction } from "../incidents/actions";

/** Next writes the title afresh for each page, so the mark is put back whenever it has gone. */
function useTitleMark(mark: string | null): void {
  useEffect(() => {
    if (!mark) return;
    const prefix = `${mark} | `;
    function keep() {
      if (document.title && !document.title.startsWith(prefix)) document.title = prefix + document.title;
    }
    const observer = new MutationObserver(keep);
    observer.observe(document.documentElement, { childList: true, subtree: true, characterData: true });
    keep();
    return () => {
      observer.disconnect();
      document.title = document.title.replace(prefix, "");
    };
  }, [mark]);
}

const band = (isWaiting: boolean) =>
  clsx(
    "flex flex-wrap items-center gap-x-3 gap-y-1 px-4 py-2 md:px-6",
    isWaiting ? "bg-danger text-on-primary [--focus:var(--color-on-primary)]" : "bg-danger-tint text-danger",
  );

function Line({ incident }: { incident: UrgentIncidents["shown"][number] }) {
  const { t, f } = useI18n();
  const { code, kind, patientName: patient, minutesOld: minutes, takenBy, rung, minutesToNext } = incident;
  const ringing = [
    rung.length > 0 ? t("incidents.banner.rung", { names: f.list(rung) }) : t("incidents.banner.nobodyRung"),
    minutesToNext ? t("incidents.banner.next", { minutes: minutesToNext }) : "",
  ];
  return (
    <div className={band(!takenBy)}>
      <Siren className="size-6" />
      <Link href={`/admin/incidents/${code}`} className="min-w-48 flex-1 text-sm">
        <b className="block underline-offset-4 hover:underline">
          {t("incidents.banner.headline", {
            kind: t(`emergency.kind.${kind}`),
            patient,
            minutes,
            ago: f.roughly(minutes),
          })}
        </b>
        {takenBy ? t("incidents.banner.takenBy", { name: takenBy }) : ringing.join(" ")}
      </Link>
      {!takenBy && (
        <ActionButton look="outline" className="text-danger! text-sm" action={takeAndOpenAction} input={{ code }}>
          {t("incidents.take")}
        </ActionButton>
      )}
    </div>
  );
}

function OpenIncidents({ count, waiting, shown }: UrgentIncidents) {
  const { t } = useI18n();
  useTitleMark(count > 0 ? t("incidents.banner.tab", { count }) : null);
  if (count === 0) return null;
  const total = t("incidents.banner.count", { count });
  return (
    <aside aria-label={t("incidents.banner.label")} className="divide-y divide-white/40">
      <p role="alert" className="sr-only border-0">
        {waiting > 0 && t("incidents.banner.label")}
      </p>
      {shown.map((incident) => (
        <Line key={incident.code} incident={incident} />
      ))}
      {count > shown.length && (
        <p className={clsx(band(shown.length === 0 && waiting > 0), "font-bold text-sm")}>
          <Siren />
          {shown.length > 0 ? (
            <Link href="/admin/incidents" className="underline">
              {total}
            </Link>
          ) : (
            total
          )}
        </p>
      )}
    </aside>
  );
}

/**
 * It goes on asking in a tab that is out of sight, whose title is then all that can be seen of it. It says when it gets no
 * answer, since no banner would mean that all is well.
 */
export function IncidentBanner({ urgent }: { urgent: UrgentIncidents }) {
  const { t } = useI18n();
  const { data, isFailing } = usePoll("/api/incidents", urgent, 5, { evenHidden: true });
  return (
    <>
      <OpenIncidents {...data} />
      {isFailing && (
        <p role="alert" className={clsx(band(false), "font-bold text-sm print:hidden")}>
          {t("incidents.banner.cutOff")}
        </p>
      )}
    </>
  );
}
