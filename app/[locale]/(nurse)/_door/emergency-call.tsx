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
function Numbers({ safety }: Pick<DoorVisit, "safety">) {
  const { t, f } = useI18n();
  const support = useSupportPhone();
  return (
    <div className="grid grid-cols-2 gap-2">
      <a href="tel:115" className={buttonClass({ look: "danger", className: "col-span-2" })}>
        <Ambulance />
        {t("emergency.ambulance")}
      </a>
      <Dial number="123">{t("emergency.social")}</Dial>
      <Dial number="110">{t("emergency.police")}</Dial>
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
          <Numbers safety={visit.safety} />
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
              schema={incidentWordsInput}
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
