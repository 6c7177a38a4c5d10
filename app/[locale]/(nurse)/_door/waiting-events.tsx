"use client";

import { CloudUpload } from "lucide-react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { UserText } from "@/components/ui/facts";
import { CARE_EVENTS } from "@/lib/vocabulary/visits";
import { useOutbox } from "../_device/outbox";

/** The record shows these itself. */
const IN_RECORD: string[] = ["note", ...CARE_EVENTS];

/** What the phone still holds for one visit. */
export function WaitingEvents({ visit, hasRecord }: { visit: string; hasRecord: boolean }) {
  const { t } = useI18n();
  const waiting = useOutbox().entries.filter(
    ({ event, refusal }) => event.visit === visit && !refusal && !(hasRecord && IN_RECORD.includes(event.kind)),
  );
  if (waiting.length === 0) return null;
  return (
    <ul className="flex flex-col gap-1 rounded-control bg-page p-3 text-sm">
      {waiting.map(({ id, event }) => (
        <li key={id}>
          <div className="flex items-center justify-between gap-2">
            <b>{t(`common.visitEvent.${event.kind}`)}</b>
            <Badge tone="waiting" icon={CloudUpload}>
              {t("offline.waiting")}
            </Badge>
          </div>
          {event.kind === "note" && <UserText className="text-muted">{event.notes}</UserText>}
        </li>
      ))}
    </ul>
  );
}
