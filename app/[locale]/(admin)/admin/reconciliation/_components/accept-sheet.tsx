"use client";

import { TextArea, TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { ROW_BUTTON } from "@/components/ui/table";
import { acceptInput } from "@/lib/reconciliation/inputs";
import { acceptRowAction } from "../actions";

export function AcceptSheet({ code, amount }: { code: string; amount: string }) {
  const { t } = useI18n();
  return (
    <Sheet {...ROW_BUTTON} title={t("reconcile.accept")}>
      {(close) => (
        <Form schema={acceptInput} action={acceptRowAction} defaults={{ code }} onDone={close}>
          <p className="text-muted text-sm">{t("reconcile.acceptHelp", { amount })}</p>
          <TextField
            name="reference"
            dir="ltr"
            label={t("reconcile.ourReference")}
            hint={t("reconcile.ourReferenceHint")}
            autoComplete="off"
            optional
          />
          <TextArea name="reason" label={t("payouts.debts.reason")} />
          <Submit>{t("reconcile.accept")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
