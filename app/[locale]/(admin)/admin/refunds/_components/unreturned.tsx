import { getI18n } from "@/app/_server/pages";
import { Card, Rows } from "@/components/ui/card";
import { Ltr } from "@/components/ui/facts";
import { listUnreturned } from "@/lib/payments/return-payment";
import type { StaffContext } from "@/lib/platform/context";
import { RecordLink } from "../../_components/record-link";
import { WaitBadge } from "../../_components/wait-badge";
import { manualReturnAction } from "../actions";
import { PayerAccount } from "./payer-account";
import { ReferenceSheet } from "./reference-sheet";

export async function Unreturned({ ctx }: { ctx: StaffContext }) {
  const [{ t, f }, payments] = await Promise.all([getI18n(), listUnreturned(ctx)]);
  if (payments.length === 0) return null;
  return (
    <Card title={t("finance.unreturned")}>
      <p className="text-muted text-sm">{t("finance.unreturnedHelp")}</p>
      <Rows>
        {payments.map(({ code, requestCode, amountIrr, reference, isInstallment, createdAt, mayBePaid, payer }) => (
          <li key={code} className="flex flex-wrap items-center gap-x-4 text-sm">
            <b>{f.toman(amountIrr)}</b>
            <RecordLink code={requestCode} />
            <span className="flex-1 text-muted">
              {t("common.bankReference")} <Ltr>{reference}</Ltr>
            </span>
            <WaitBadge since={createdAt} now={ctx.now} />
            <ReferenceSheet
              code={code}
              action={manualReturnAction}
              way={isInstallment ? "arranged" : "transfer"}
              amount={f.toman(amountIrr)}
            />
            {payer && <PayerAccount payer={payer} />}
            {mayBePaid && <p className="w-full pb-2 text-danger">{t("finance.mayBePaid")}</p>}
          </li>
        ))}
      </Rows>
    </Card>
  );
}
