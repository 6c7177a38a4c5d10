"use client";

import { NotebookPen } from "lucide-react";
import { TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { useOutbox } from "../_device/outbox";

export function NoteSheet({ visit }: { visit: string }) {
  const { t } = useI18n();
  const { record } = useOutbox();
  return (
    <Sheet title={t("care.write")} icon={<NotebookPen />}>
      {(close) => (
        <Form
          schema="noteInput"
          action={(note) => record(visit, { kind: "note", ...note })}
          draft={`note ${visit}`}
          onDone={close}
        >
          <TextArea name="notes" rows={4} label={t("care.notes")} hint={t("care.notesHint")} />
          <Submit>{t("care.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
