"use client";

import { TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { ROW_BUTTON } from "@/components/ui/table";
import { bankFileReferenceInput } from "@/lib/payouts/inputs";
import { recordBankFileAction, recordBankTransferAction } from "../../actions";

const typed = bankFileReferenceInput.pick({ reference: true });

/** For one transfer, or with `fileNo` for the rest of a batch's bank file. */
export function PaidSheet({ code, fileNo, amount }: { code: string; fileNo?: number; amount: string }) {
  const { t } = useI18n();
  const record = ({ reference }: { reference: string }) =>
    fileNo ? recordBankFileAction({ code, fileNo, reference }) : recordBankTransferAction({ code, reference });
  return (
    <Sheet
      {...(fileNo ? { look: "primary" } : ROW_BUTTON)}
      title={t(fileNo ? "payouts.bank.recordAll" : "payouts.bank.record")}
    >
      {(close) => (
        <Form schema={typed} action={record} draft={`paid ${code} ${fileNo}`} onDone={close}>
          <p className="text-muted text-sm">{t("payouts.bank.recordHelp", { amount })}</p>
          <TextField name="reference" dir="ltr" label={t("common.bankReference")} autoComplete="off" />
          <Submit>{t("finance.record.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
