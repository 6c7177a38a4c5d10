"use client";

import { Ambulance, ShieldAlert } from "lucide-react";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { buttonClass } from "@/components/ui/button";
import { Sheet } from "@/components/ui/sheet";
import { NAMED_KINDS } from "@/lib/vocabulary/incidents";
import { CONCERNS } from "@/lib/vocabulary/support";
import { flagConcernAction, reportIncidentAction } from "../../../actions";

const KINDS = NAMED_KINDS.filter((kind) => kind !== "threat_to_nurse" && kind !== "other");

export function FlagConcern({ booking }: { booking: string }) {
  const { t } = useI18n();
  return (
    <Sheet look="danger" className="text-sm" title={t("tickets.concern.flag")} icon={<ShieldAlert />}>
      {(close) => (
        <div className="flex flex-col gap-2">
          <a href="tel:115" className={buttonClass({ look: "danger" })}>
            <Ambulance />
            {t("tickets.concern.ambulance")}
          </a>
          <p className="text-muted text-sm">{t("tickets.concern.help")}</p>
          <h3 className="font-bold text-sm">{t("emergency.family.happened")}</h3>
          <div className="grid grid-cols-2 gap-2 text-sm">
            {KINDS.map((kind) => (
              <ActionButton
                key={kind}
                look="outline"
                className="px-1!"
                action={reportIncidentAction}
                input={{ booking, kind }}
                onDone={close}
              >
                {t(`emergency.kind.${kind}`)}
              </ActionButton>
            ))}
          </div>
          <h3 className="font-bold text-sm">{t("emergency.family.worried")}</h3>
          {CONCERNS.map((topic) => (
            <ActionButton
              key={topic}
              look="outline"
              className="text-sm"
              action={flagConcernAction}
              input={{ booking, topic }}
            >
              {t(`tickets.topic.${topic}`)}
            </ActionButton>
          ))}
        </div>
      )}
    </Sheet>
  );
}
