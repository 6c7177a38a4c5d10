"use client";

import type * as z from "zod";
import { TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import type { ActionResult } from "@/components/form/use-run";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { referenceInput } from "@/lib/refunds/inputs";

type Props = {
  code: string;
  action: (input: z.input<typeof referenceInput>) => Promise<ActionResult<unknown>>;
  way: "transfer" | "confirmed" | "arranged";
  amount: string;
};

/** For money that has gone back outside the product. */
export function ReferenceSheet({ code, action, way, amount }: Props) {
  const { t } = useI18n();
  return (
    <Sheet className="text-sm" title={t(`finance.record.${way}`)}>
      {(close) => (
        <Form schema={referenceInput} action={action} defaults={{ code }} onDone={close}>
          <p className="text-muted text-sm">{t(`finance.recordHelp.${way}`, { amount })}</p>
          <TextField name="reference" dir="ltr" label={t("refunds.reference")} autoComplete="off" />
          <Submit>{t("finance.record.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
