"use client";

import { useFormContext } from "react-hook-form";
import { TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useHydrated } from "@/components/hooks/use-hydrated";
import { useI18n } from "@/components/hooks/use-i18n";
import { Button } from "@/components/ui/button";
import { alertNoteInput } from "@/lib/support/inputs";
import { noteAlertAction } from "../actions";

function Buttons({ canClose }: { canClose: boolean }) {
  const { t } = useI18n();
  const { setValue, formState } = useFormContext();
  const isReady = useHydrated() && !formState.isSubmitting;
  return (
    <>
      <Submit look="outline" onClick={() => setValue("resolves", false)}>
        {t("alerts.addNote")}
      </Submit>
      {canClose && (
        <Button type="submit" disabled={!isReady} onClick={() => setValue("resolves", true)}>
          {t("alerts.resolve")}
        </Button>
      )}
    </>
  );
}

export function NoteForm({ code, canClose }: { code: string; canClose: boolean }) {
  const { t } = useI18n();
  return (
    <Form
      schema={alertNoteInput}
      action={noteAlertAction}
      defaults={{ code, resolves: false }}
      clears="notes"
      className="gap-2!"
    >
      <TextArea name="notes" label={t("alerts.notes")} />
      <Buttons canClose={canClose} />
    </Form>
  );
}
