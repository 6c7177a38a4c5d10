"use client";

import { useI18n } from "@/components/hooks/use-i18n";
import { PATIENCE_SECONDS } from "@/components/live/queries";
import { useQuery } from "@/components/live/use-query";
import { Notice } from "@/components/ui/notice";
import type { ReportStanding } from "@/lib/incidents/seen-by";
import type { DoorVisit } from "@/lib/visits/door-visits";
import { useOutbox } from "../_device/outbox";

export type Standing = "unsent" | ReportStanding;

/**
 * What is known to be true of her report. After each new one that is "sent", until the server says more.
 * `isExpected` keeps it asking, for one that a reading or a dose may be about to open.
 */
export function useReportStanding({ code, bookingCode, report = null }: DoorVisit, isExpected = false): Standing {
  const { entries, taken } = useOutbox();
  const isReport = (event: { kind: string; visit: string }) => event.kind === "emergency" && event.visit === code;
  const sentCount = taken.filter(isReport).length;
  const known = sentCount > 0 ? { takenBy: null, takenAt: null } : report;
  const { data } = useQuery({
    key: ["report", bookingCode, sentCount],
    async ask(signal): Promise<{ report: ReportStanding }> {
      const response = await fetch(`/api/nurse/reports/${bookingCode}`, { signal });
      if (!response.ok) throw new Error(`The report answered ${response.status}`);
      return response.json();
    },
    patienceSeconds: PATIENCE_SECONDS,
    isOff: known === null && !isExpected,
    seconds: ({ data }) => (isExpected || data?.report !== null) && (data?.report?.takenBy ? 30 : 4),
  });
  if (entries.some(({ event, refusal }) => isReport(event) && !refusal)) return "unsent";
  return data ? data.report : known;
}

export function ReportStatus({ standing }: { standing: NonNullable<Standing> }) {
  const { t } = useI18n();
  const unsent = useOutbox().trouble === "unauthenticated" ? "emergency.signedOut" : "emergency.unsent";
  const name = standing === "unsent" ? null : standing.takenBy;
  return (
    <Notice role="status" tone={standing === "unsent" ? "danger" : name ? "good" : "waiting"}>
      {name ? t("emergency.taken", { name }) : t(standing === "unsent" ? unsent : "emergency.sent")}
    </Notice>
  );
}
