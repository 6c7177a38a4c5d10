"use client";

import { FilePenLine } from "lucide-react";
import { ChoiceField, TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { NURSE_REASONS } from "@/lib/vocabulary/visits";
import { useOutbox } from "../_device/outbox";

export function CorrectionSheet({ visit }: { visit: string }) {
  const { t } = useI18n();
  const { record } = useOutbox();
  const reasons = NURSE_REASONS.map((value) => ({ value, label: t(`common.visitReason.${value}`) }));
  return (
    <Sheet look="quiet" className="text-sm" title={t("nurse.correction.ask")} icon={<FilePenLine />}>
      {(close) => (
        <Form
          schema="correctionInput"
          action={(typed) => record(visit, { kind: "correction", ...typed })}
          draft={`correction ${visit}`}
          onDone={close}
        >
          <ChoiceField name="reasonCode" label={t("nurse.correction.reason")} choices={reasons} />
          <TextArea name="words" rows={3} label={t("nurse.correction.words")} hint={t("nurse.correction.hint")} />
          <Submit>{t("nurse.correction.send")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
