"use client";

import { TextField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { ROW_BUTTON } from "@/components/ui/table";
import { bankFileReferenceInput } from "@/lib/payouts/inputs";
import { paidAfterAllAction, recordBankFileAction, recordBankTransferAction } from "../../actions";

const typed = bankFileReferenceInput.pick({ reference: true });

type Props = { code: string; amount: string } & (
  | { of: "transfer" | "failed_payout"; fileNo?: never }
  | { of: "file"; fileNo: number }
);

const TITLES = { transfer: "record", failed_payout: "paidAfterAll", file: "recordAll" } as const;

/** Takes the bank's reference for one transfer, a payout that was wrongly recorded as not paid, or the rest of a bank file. */
export function PaidSheet({ code, of, fileNo, amount }: Props) {
  const { t } = useI18n();
  function record({ reference }: { reference: string }) {
    if (of === "file") return recordBankFileAction({ code, fileNo, reference });
    return (of === "transfer" ? recordBankTransferAction : paidAfterAllAction)({ code, reference });
  }
  return (
    <Sheet {...(of === "file" ? { look: "primary" } : ROW_BUTTON)} title={t(`payouts.bank.${TITLES[of]}`)}>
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
