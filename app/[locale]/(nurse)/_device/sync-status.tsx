"use client";

import { CloudUpload, LogIn, WifiOff } from "lucide-react";
import { useSyncExternalStore } from "react";
import { RefusalNotice } from "@/components/form/refusal-notice";
import { useI18n } from "@/components/hooks/use-i18n";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { UserText } from "@/components/ui/facts";
import { localePath } from "@/lib/i18n/locales";
import { useOutbox } from "./outbox";
import type { Entry } from "./outbox-store";

function watchSignal(onChange: () => void) {
  const watching = new AbortController();
  for (const event of ["online", "offline"]) addEventListener(event, onChange, watching);
  return () => watching.abort();
}

/** The fields that hold her own words, which she may want to copy. */
const WRITTEN = ["label", "name", "site", "text", "notes", "words"];

function Refused({ entry }: { entry: Entry }) {
  const { t } = useI18n();
  const { dismiss } = useOutbox();
  const { event, refusal = null } = entry;
  const written = [event, "content" in event ? event.content : {}]
    .flatMap((part) => Object.entries(part))
    .flatMap(([field, value]) => (WRITTEN.includes(field) && typeof value === "string" && value ? value : []))
    .join("\n");
  return (
    <div className="mx-auto w-full max-w-2xl p-4 pb-0">
      <Card title={t("offline.refused", { what: t(`common.visitEvent.${event.kind}`) })}>
        <RefusalNotice refusal={refusal} />
        {written && <UserText className="text-sm">{written}</UserText>}
        <Button look="outline" onClick={() => dismiss(entry)}>
          {t("offline.dismiss")}
        </Button>
      </Card>
    </div>
  );
}

/** A strip that says when the phone is on its own, and how much it is holding. */
export function SyncStatus({ isCutOff }: { isCutOff: boolean }) {
  const { t, locale } = useI18n();
  const { entries, trouble } = useOutbox();
  const hasSignal = useSyncExternalStore(
    watchSignal,
    () => navigator.onLine,
    () => true,
  );
  const count = entries.filter((entry) => !entry.refusal).length;
  const isOffline = !hasSignal || isCutOff || trouble === "offline";
  const Icon = isOffline ? WifiOff : CloudUpload;

  return (
    <>
      {(isOffline || count > 0) && (
        <div
          role="status"
          className="flex flex-wrap items-center justify-center gap-x-2 bg-waiting-tint px-4 py-1.5 text-waiting text-xs"
        >
          <Icon className="size-4" />
          <p className="max-md:flex-1">
            {isOffline && t("offline.banner")} {count > 0 && <b>{t("offline.waitingCount", { count })}</b>}
          </p>
          {trouble === "unauthenticated" && (
            <a href={localePath(locale, "/login")} className="flex min-h-12 items-center gap-1 font-bold underline">
              <LogIn className="size-4 rtl:-scale-x-100" />
              {t("offline.signIn")}
            </a>
          )}
        </div>
      )}
      {entries.map((entry) => entry.refusal && <Refused key={entry.id} entry={entry} />)}
    </>
  );
}
