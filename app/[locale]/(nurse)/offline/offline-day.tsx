"use client";

import { RefreshCw, Sun, WifiOff } from "lucide-react";
import { useMemo } from "react";
import { ConfirmButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { askAgain } from "@/components/live/queries";
import { Screen } from "@/components/shell/screen";
import { buttonClass } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { localePath } from "@/lib/i18n/locales";
import type { SavedDay } from "../_device/database";
import { startLeaving } from "../_device/leaving";
import { OutboxProvider } from "../_device/outbox";
import { forgetDay } from "../_device/saved-day";
import { SyncStatus } from "../_device/sync-status";
import { useDayDownload, useSavedDay } from "../_device/use-saved-day";
import { VisitCard } from "../_door/visit-card";
import { SavedInstructions } from "./saved-instructions";

/** A whole page load, so that the service worker decides again whether there is a signal. */
function Reconnect() {
  const { t, locale } = useI18n();
  return (
    <a href={localePath(locale, "/nurse")} className={buttonClass({ look: "outline" })}>
      <RefreshCw />
      {t("offline.reconnect")}
    </a>
  );
}

function SignOut() {
  const { t } = useI18n();
  async function leave() {
    startLeaving();
    await forgetDay();
    void askAgain("day", "download");
    return {};
  }
  return (
    <ConfirmButton
      look="quiet"
      label={t("offline.signOut")}
      warning={t("offline.signOutHelp")}
      action={leave}
      input={null}
    />
  );
}

function Visits({ day, isCutOff }: { day: SavedDay; isCutOff: boolean }) {
  const { t, f } = useI18n();
  const now = useMemo(() => new Date(Date.now() + day.skewMs), [day]);
  return (
    <OutboxProvider owner={day.owner}>
      <SyncStatus isCutOff={isCutOff} />
      <Screen title={t("offline.title")} subtitle={t("offline.savedAt", { when: f.dayAndTime(day.fetchedAt) })}>
        {day.visits.length === 0 && (
          <EmptyState icon={Sun} title={t("nurse.today.empty")} help={t("offline.emptyHelp")} />
        )}
        {day.visits.map((visit) => (
          <VisitCard key={visit.code} visit={visit} now={now} plan="folded" canCorrect>
            {visit.care && !Object.hasOwn(visit, "record") && (
              <SavedInstructions instructions={visit.care.instructions} />
            )}
          </VisitCard>
        ))}
        <Reconnect />
        <SignOut />
      </Screen>
    </OutboxProvider>
  );
}

export function OfflineDay() {
  const { t } = useI18n();
  const day = useSavedDay();
  const signal = useDayDownload();
  if (day) return <Visits day={day} {...signal} />;
  return (
    <Screen title={t("offline.title")}>
      {day === null && (
        <EmptyState icon={WifiOff} title={t("offline.nothingSaved")} help={t("offline.nothingSavedHelp")}>
          <Reconnect />
        </EmptyState>
      )}
    </Screen>
  );
}
