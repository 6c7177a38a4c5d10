"use client";

import { Siren } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ActionButton } from "@/components/form/action-button";
import { TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import type { DoorVisit } from "@/lib/visits/door-visits";
import { type IncidentKind, NAMED_KINDS } from "@/lib/vocabulary/incidents";
import { useOutbox } from "../_device/outbox";
import { Numbers } from "./numbers";

/** Opening it is the first tap, and the kind the second. `status` is how her report stands. */
export function EmergencyCall({ visit, status, isSmall }: { visit: DoorVisit; status: ReactNode; isSmall?: boolean }) {
  const { t } = useI18n();
  const { record } = useOutbox();
  const [reported, setReported] = useState<IncidentKind>();
  const report = (incident: IncidentKind) => ({
    action: (code: string) => record(code, { kind: "emergency", incident }),
    input: visit.code,
    onDone: () => setReported(incident),
  });

  return (
    <Sheet
      look="danger"
      className={isSmall ? "max-w-28 shrink-0 gap-1! px-2! text-xs leading-tight" : undefined}
      title={t("nurse.visit.emergency")}
      icon={<Siren />}
    >
      {() => (
        <div className="flex flex-col gap-3">
          <Numbers visit={visit} />
          {/* Of one height, so that a change of status moves no button under her thumb. */}
          <div className="grid h-24 shrink-0 items-center overflow-y-auto">
            {status ?? (
              <p className="text-muted text-sm">
                {t("emergency.what")} {t("emergency.discreet")}
              </p>
            )}
          </div>
          <ActionButton {...report("unknown")}>{t("emergency.helpNow")}</ActionButton>
          <div className="grid grid-cols-2 gap-2 text-sm">
            {NAMED_KINDS.map((kind) => (
              <ActionButton key={kind} look="outline" className="px-1!" {...report(kind)}>
                {t(`emergency.kind.${kind}`)}
              </ActionButton>
            ))}
          </div>
          {reported && (
            <Form
              schema="incidentWordsInput"
              action={(typed) =>
                record(visit.code, { kind: "emergency", incident: reported, isAddition: true, ...typed })
              }
              clears="words"
              className="gap-2!"
            >
              <TextArea name="words" label={t("emergency.words")} />
              <Submit look="outline" className="static!">
                {t("emergency.sendWords")}
              </Submit>
            </Form>
          )}
        </div>
      )}
    </Sheet>
  );
}
