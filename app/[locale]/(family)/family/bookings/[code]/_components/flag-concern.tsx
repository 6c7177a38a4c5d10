"use client";

import { Ambulance, ShieldAlert } from "lucide-react";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { buttonClass } from "@/components/ui/button";
import { Sheet } from "@/components/ui/sheet";
import { CONCERNS } from "@/lib/vocabulary/support";
import { flagConcernAction } from "../../../actions";

export function FlagConcern({ booking }: { booking: string }) {
  const { t } = useI18n();
  return (
    <Sheet look="danger" className="text-sm" title={t("tickets.concern.flag")} icon={<ShieldAlert />}>
      {() => (
        <div className="flex flex-col gap-2">
          <p className="text-muted text-sm">{t("tickets.concern.help")}</p>
          {CONCERNS.map((topic) => (
            <ActionButton key={topic} look="outline" action={flagConcernAction} input={{ booking, topic }}>
              {t(`tickets.topic.${topic}`)}
            </ActionButton>
          ))}
          <a href="tel:115" className={buttonClass({ look: "danger" })}>
            <Ambulance />
            {t("tickets.concern.ambulance")}
          </a>
        </div>
      )}
    </Sheet>
  );
}
