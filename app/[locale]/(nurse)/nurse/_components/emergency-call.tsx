"use client";

import { Ambulance, Phone } from "lucide-react";
import { useI18n } from "@/components/i18n";
import { buttonClass } from "@/components/ui/button";
import { Ltr } from "@/components/ui/facts";
import { Sheet } from "@/components/ui/sheet";
import { localMobile } from "@/lib/iran";

export function EmergencyCall({ name, phone }: { name: string; phone: string }) {
  const { t, f } = useI18n();
  return (
    <Sheet look="danger" title={t("nurse.visit.emergency")} icon={<Phone />}>
      {() => (
        <div className="flex flex-col gap-3">
          <p className="text-muted">{t("nurse.visit.playbook")}</p>
          <a href="tel:115" className={buttonClass({ look: "danger" })}>
            <Ambulance />
            {t("nurse.visit.ambulance")}
          </a>
          <a href={`tel:${phone}`} className={buttonClass({ look: "outline" })}>
            <Phone />
            <bdi>{name}</bdi> <Ltr>{f.digits(localMobile(phone))}</Ltr>
          </a>
        </div>
      )}
    </Sheet>
  );
}
