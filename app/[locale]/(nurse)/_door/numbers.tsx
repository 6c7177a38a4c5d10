import { Ambulance, Phone } from "lucide-react";
import type { ReactNode } from "react";
import { useI18n } from "@/components/hooks/use-i18n";
import { useSupportPhone } from "@/components/hooks/use-support-phone";
import { buttonClass } from "@/components/ui/button";
import { Ltr } from "@/components/ui/facts";
import { localMobile } from "@/lib/iran";
import type { DoorVisit } from "@/lib/visits/door-visits";

function Dial({ number, children }: { number: string; children: ReactNode }) {
  return (
    <a
      href={`tel:${number}`}
      className={buttonClass({ look: "outline", className: "gap-1! px-1! text-xs leading-snug" })}
    >
      <Phone className="size-4" />
      <span>{children}</span>
    </a>
  );
}

/** These work with no internet, so they are always here. */
export function Numbers({ safety, isMedical }: Pick<DoorVisit, "safety"> & { isMedical?: boolean }) {
  const { t, f } = useI18n();
  const support = useSupportPhone();
  return (
    <div className="grid grid-cols-2 gap-2">
      <a href="tel:115" className={buttonClass({ look: isMedical ? "alarm" : "danger", className: "col-span-2" })}>
        <Ambulance />
        {t("emergency.ambulance")}
      </a>
      {!isMedical && <Dial number="123">{t("emergency.social")}</Dial>}
      {!isMedical && <Dial number="110">{t("emergency.police")}</Dial>}
      {support && (
        <Dial number={support}>
          {t("emergency.support")} <Ltr>{f.digits(support)}</Ltr>
        </Dial>
      )}
      {safety?.contactPhone && (
        <Dial number={safety.contactPhone}>
          <span className="sr-only">{t("emergency.contact")} </span>
          <bdi>{safety.contactName}</bdi> <Ltr>{f.digits(localMobile(safety.contactPhone))}</Ltr>
        </Dial>
      )}
    </div>
  );
}
