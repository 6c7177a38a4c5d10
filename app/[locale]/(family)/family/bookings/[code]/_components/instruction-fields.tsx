"use client";

import { Pencil } from "lucide-react";
import type * as z from "zod";
import { CARE_FIELDS } from "@/components/care/care-instructions";
import { DigitsField, TextArea, TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { type CareInstructionsInput, careInstructionsInput } from "@/lib/booking/inputs";
import { localMobile } from "@/lib/iran";
import { reviseInstructionsAction } from "../../../actions";

export type SavedInstructions = { [Field in keyof CareInstructionsInput]?: string | null };

export function instructionDefaults(
  code: string,
  saved: SavedInstructions,
): Partial<z.input<typeof careInstructionsInput>> {
  const shown = {
    ...saved,
    emergencyContactPhone: saved.emergencyContactPhone && localMobile(saved.emergencyContactPhone),
  };
  return { code, ...Object.fromEntries(Object.entries(shown).filter(([, value]) => typeof value === "string")) };
}

export function InstructionFields() {
  const { t } = useI18n();
  return (
    <>
      <TextField name="emergencyContactName" label={t("family.checkout.contactName")} />
      <DigitsField name="emergencyContactPhone" label={t("family.checkout.contactPhone")} inputMode="tel" />
      {CARE_FIELDS.map((field) => (
        <TextArea key={field} name={field} label={t(`common.care.${field}`)} optional />
      ))}
    </>
  );
}

export function ReviseInstructions({ code, saved }: { code: string; saved: SavedInstructions }) {
  const { t } = useI18n();
  return (
    <Sheet className="text-sm" title={t("family.booking.revise")} icon={<Pencil />}>
      {(close) => (
        <Form
          schema={careInstructionsInput}
          action={reviseInstructionsAction}
          defaults={instructionDefaults(code, saved)}
          onDone={close}
        >
          <p className="text-muted text-sm">{t("family.booking.reviseHelp")}</p>
          <InstructionFields />
          <Submit>{t("common.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
