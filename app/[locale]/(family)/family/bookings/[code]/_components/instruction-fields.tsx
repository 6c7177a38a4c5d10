"use client";

import { type ReactNode, useState } from "react";
import { useWatch } from "react-hook-form";
import type * as z from "zod";
import { DigitsField, TextArea, TextField } from "@/components/form/fields";
import { useI18n } from "@/components/hooks/use-i18n";
import { Disclosure } from "@/components/ui/disclosure";
import type { CareInstructionsInput, careInstructionsInput } from "@/lib/booking/inputs";
import { localMobile } from "@/lib/iran";
import { contactKey } from "@/lib/vocabulary/care";

export type SavedInstructions = { [Field in keyof CareInstructionsInput]?: string | null };

export function instructionDefaults(
  code: string,
  saved: SavedInstructions,
): Partial<z.input<typeof careInstructionsInput>> {
  const shown = {
    ...saved,
    shownContact: contactKey(saved.emergencyContactName, saved.emergencyContactPhone),
    emergencyContactPhone: saved.emergencyContactPhone && localMobile(saved.emergencyContactPhone),
  };
  return { code, ...Object.fromEntries(Object.entries(shown).filter(([, value]) => typeof value === "string")) };
}

const BOXES = ["allergies", "medications", "currentConditions", "specialInstructions"] as const;

/** The boxes only add to the patient's plan. With `planSoFar` to read, they are folded away. */
export function InstructionFields({ planSoFar }: { planSoFar?: ReactNode }) {
  const { t } = useI18n();
  const boxes = BOXES.map((field) => <TextArea key={field} name={field} label={t(`common.care.${field}`)} optional />);
  // Once it has had text, from a draft say, it stays open even if that is deleted.
  const [wasTyped, setWasTyped] = useState(false);
  const isTyped = useWatch({ name: BOXES }).some(Boolean);
  if (isTyped && !wasTyped) setWasTyped(true);
  return (
    <>
      <TextField name="emergencyContactName" label={t("family.checkout.contactName")} />
      <DigitsField name="emergencyContactPhone" label={t("family.checkout.contactPhone")} inputMode="tel" />
      {planSoFar}
      {planSoFar ? (
        <Disclosure label={t("family.checkout.addMore")} open={wasTyped || undefined}>
          {boxes}
        </Disclosure>
      ) : (
        boxes
      )}
    </>
  );
}
