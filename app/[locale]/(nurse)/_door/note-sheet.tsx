"use client";

import { NotebookPen } from "lucide-react";
import { DigitsField, TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { noteInput, VITALS } from "@/lib/visits/inputs";
import { useOutbox } from "../_device/outbox";

export function NoteSheet({ visit }: { visit: string }) {
  const { t } = useI18n();
  const { record } = useOutbox();
  return (
    <Sheet title={t("care.write")} icon={<NotebookPen />}>
      {(close) => (
        <Form
          schema={noteInput}
          action={(note) => record(visit, { kind: "note", ...note })}
          draft={`note ${visit}`}
          onDone={close}
        >
          <TextArea name="notes" rows={4} label={t("care.notes")} hint={t("care.notesHint")} />
          <fieldset className="grid min-w-0 grid-cols-2 gap-3">
            <legend className="mb-1 text-muted text-sm">{t("care.vitalsHint")}</legend>
            {VITALS.map((vital) => (
              <DigitsField
                key={vital}
                name={`vitals.${vital}`}
                label={t(`care.vital.${vital}`)}
                inputMode="decimal"
                autoComplete="off"
                placeholder={t(`care.unit.${vital}`)}
              />
            ))}
          </fieldset>
          <Submit>{t("care.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
