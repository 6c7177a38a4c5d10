import { ReceiptText } from "lucide-react";
import { partnerPage, titled } from "@/app/_server/pages";
import { InvoiceTable } from "@/components/money/invoice-table";
import { Screen } from "@/components/shell/screen";
import { EmptyState } from "@/components/ui/empty-state";
import { Ltr } from "@/components/ui/facts";
import { Pager } from "@/components/ui/pager";
import { listInvoices } from "@/lib/invoices/invoices";

export const generateMetadata = titled((t) => t("common.nav.invoices"));

export default partnerPage(async ({ ctx, page, t }) => {
  const invoices = await listInvoices(ctx, "all", page);
  return (
    <Screen width="desk" title={t("common.nav.invoices")}>
      {invoices.items.length === 0 ? (
        <EmptyState icon={ReceiptText} title={t("partners.noInvoices")} help={t("partners.noInvoicesHelp")} />
      ) : (
        <InvoiceTable
          label={t("common.nav.invoices")}
          invoices={invoices.items}
          booking={(code) => <Ltr>{code}</Ltr>}
          moadian={({ moadianStatus: status }) => (status ? t(`finance.moadian.${status}`) : "—")}
        />
      )}
      <Pager of={invoices} path="/partner/invoices" />
    </Screen>
  );
});
