import { ReceiptText } from "lucide-react";
import { staffPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { EmptyState } from "@/components/ui/empty-state";
import { Ltr } from "@/components/ui/facts";
import { Pager } from "@/components/ui/pager";
import { Row, Table } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { INVOICE_VIEWS, listInvoices } from "@/lib/invoices/invoices";
import { RecordLink } from "../_components/record-link";
import { viewTabs } from "../_components/view-tabs";
import { MoadianSheet } from "./moadian-sheet";

export const generateMetadata = titled((t) => t("common.nav.invoices"));

const PATH = "/admin/invoices";
const COLUMNS = ["number", "date", "issuer", "booking", "commission", "vat", "moadian"] as const;

export default staffPage(async ({ ctx, query, page, t, f }) => {
  const tabs = viewTabs(INVOICE_VIEWS, query, (view) => t(`finance.invoices.${view}`));
  const invoices = await listInvoices(ctx, tabs.current, page);
  return (
    <Screen width="desk" title={t("common.nav.invoices")} toolbar={<Tabs path={PATH} {...tabs} />}>
      {invoices.items.length === 0 ? (
        <EmptyState icon={ReceiptText} title={t("finance.invoices.empty")} help={t("finance.invoices.emptyHelp")} />
      ) : (
        <Table
          label={t(`finance.invoices.${tabs.current}`)}
          columns={COLUMNS.map((column) => t(`finance.invoices.${column}`))}
        >
          {invoices.items.map(({ code, moadianStatus, moadianReferenceNumber: reference, ...invoice }) => (
            <Row key={code}>
              <td>
                <a
                  href={`/api/invoices/${code}`}
                  target="_blank"
                  rel="noreferrer"
                  className="text-primary underline underline-offset-4"
                >
                  <Ltr>{invoice.invoiceNumber}</Ltr>
                </a>{" "}
                {invoice.kind === "credit_note" && <Badge tone="waiting">{t("finance.invoices.creditNote")}</Badge>}
              </td>
              <td>{f.shortDate(invoice.issuedAt)}</td>
              <td>{invoice.partiesJson.issuer.name}</td>
              <td>
                <RecordLink code={invoice.bookingCode} />
              </td>
              <td>{f.amount(invoice.platformCommissionIrr)}</td>
              <td>{f.amount(invoice.vatIrr)}</td>
              <td className="py-0!">
                <MoadianSheet saved={{ code, reference, status: moadianStatus ?? undefined }} />
              </td>
            </Row>
          ))}
        </Table>
      )}
      <Pager of={invoices} path={PATH} query={{ tab: tabs.current }} />
    </Screen>
  );
});
