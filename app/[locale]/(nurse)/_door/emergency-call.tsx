"use client";

import { Ambulance, LifeBuoy, Phone } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { buttonClass } from "@/components/ui/button";
import { Ltr } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { Sheet } from "@/components/ui/sheet";
import { localMobile } from "@/lib/iran";
import { useOutbox } from "../_device/outbox";

function Step({ number, children }: { number: 1 | 2 | 3; children: ReactNode }) {
  const { t, f } = useI18n();
  return (
    <li className="flex flex-col gap-1">
      <p className="text-muted text-sm">
        {f.digits(number)}. {t(`nurse.visit.playbook.step${number}`)}
      </p>
      {children}
    </li>
  );
}

export function EmergencyCall({ visit, name, phone }: { visit: string; name: string; phone: string }) {
  const { t, f } = useI18n();
  const { record, entries } = useOutbox();
  const [isReported, setReported] = useState(false);
  const isWaiting = entries.some(({ event }) => event.kind === "emergency" && event.visit === visit);
  return (
    <Sheet look="danger" title={t("nurse.visit.emergency")} icon={<Phone />}>
      {() => (
        <ol className="flex flex-col gap-4">
          <Step number={1}>
            <a href="tel:115" className={buttonClass({ look: "danger" })}>
              <Ambulance />
              {t("nurse.visit.ambulance")}
            </a>
          </Step>
          <Step number={2}>
            <a href={`tel:${phone}`} className={buttonClass({ look: "outline" })}>
              <Phone />
              <bdi>{name}</bdi> <Ltr>{f.digits(localMobile(phone))}</Ltr>
            </a>
          </Step>
          <Step number={3}>
            {isReported || isWaiting ? (
              <Notice role="status" tone={isWaiting ? "waiting" : "good"}>
                {t(isWaiting ? "nurse.visit.playbook.waiting" : "nurse.visit.playbook.reported")}
              </Notice>
            ) : (
              <ActionButton
                look="outline"
                action={(code) => record(code, { kind: "emergency" })}
                input={visit}
                onDone={() => setReported(true)}
              >
                <LifeBuoy />
                {t("nurse.visit.playbook.report")}
              </ActionButton>
            )}
          </Step>
        </ol>
      )}
    </Sheet>
  );
}
