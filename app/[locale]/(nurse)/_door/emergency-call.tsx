"use client";

import { Ambulance, Phone, Siren } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ActionButton } from "@/components/form/action-button";
import { TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { useSupportPhone } from "@/components/hooks/use-support-phone";
import { buttonClass } from "@/components/ui/button";
import { Ltr } from "@/components/ui/facts";
import { Sheet } from "@/components/ui/sheet";
import { incidentWordsInput } from "@/lib/incidents/inputs";
import { localMobile } from "@/lib/iran";
import type { DoorVisit } from "@/lib/visits/door-visits";
import { type IncidentKind, NAMED_KINDS } from "@/lib/vocabulary/incidents";
import { useOutbox } from "../_device/outbox";

function Dial({ number, children }: { number: string; children: ReactNode }) {
  return (
    <a href={`tel:${number}`} className={buttonClass({ look: "outline", className: "px-2! text-sm" })}>
      <Phone className="size-4" />
      <span>{children}</span>
    </a>
  );
}

/** These work with no internet, so they are always here. */
function Numbers({ safety }: Pick<DoorVisit, "safety">) {
  const { t, f } = useI18n();
  const support = useSupportPhone();
  return (
    <div className="flex flex-col gap-2">
      {support && (
        <Dial number={support}>
          {t("emergency.support")} <Ltr>{f.digits(support)}</Ltr>
        </Dial>
      )}
      {safety && (
        <Dial number={safety.contactPhone}>
          <span className="sr-only">{t("emergency.contact")} </span>
          <bdi>{safety.contactName}</bdi> <Ltr>{f.digits(localMobile(safety.contactPhone))}</Ltr>
        </Dial>
      )}
      <div className="grid grid-cols-2 gap-2">
        <Dial number="123">{t("emergency.social")}</Dial>
        <Dial number="110">{t("emergency.police")}</Dial>
      </div>
    </div>
  );
}

/** Opening it is the first tap, and the kind the second. `status` is how her report stands. */
export function EmergencyCall({ visit, status }: { visit: DoorVisit; status: ReactNode }) {
  const { t } = useI18n();
  const { record } = useOutbox();
  const [reported, setReported] = useState<IncidentKind>();
  const report = (incident: IncidentKind) => ({
    action: (code: string) => record(code, { kind: "emergency", incident }),
    input: visit.code,
    onDone: () => setReported(incident),
  });

  return (
    <Sheet look="danger" title={t("nurse.visit.emergency")} icon={<Siren />}>
      {() => (
        <div className="flex flex-col gap-3">
          <div className="sticky -top-4 z-10 bg-white empty:hidden">{status}</div>
          <a href="tel:115" className={buttonClass({ look: "danger" })}>
            <Ambulance />
            {t("emergency.ambulance")}
          </a>
          <ActionButton {...report("unknown")}>{t("emergency.helpNow")}</ActionButton>
          <p className="text-muted text-xs">
            {t("emergency.what")} {t("emergency.discreet")}
          </p>
          <div className="grid grid-cols-2 gap-2 text-sm">
            {NAMED_KINDS.map((kind) => (
              <ActionButton key={kind} look="outline" className="px-1!" {...report(kind)}>
                {t(`emergency.kind.${kind}`)}
              </ActionButton>
            ))}
          </div>
          <hr className="border-line" />
          <Numbers safety={visit.safety} />
          {reported && (
            <Form
              schema={incidentWordsInput}
              action={(typed) => record(visit.code, { kind: "emergency", incident: reported, ...typed })}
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
