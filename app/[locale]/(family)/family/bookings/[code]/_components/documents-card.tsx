import { FileText } from "lucide-react";
import { getI18n } from "@/app/_server/pages";
import { Card } from "@/components/ui/card";
import { Ltr } from "@/components/ui/facts";
import { invoicesOfBooking } from "@/lib/invoices/invoices";
import type { FamilyContext } from "@/lib/platform/context";

export async function DocumentsCard({ ctx, booking }: { ctx: FamilyContext; booking: string }) {
  const [{ t }, invoices] = await Promise.all([getI18n(), invoicesOfBooking(ctx, booking)]);
  const documents = [
    { href: `/api/bookings/${booking}/receipt`, kind: "receipt" as const, invoiceNumber: "" },
    ...invoices.map(({ code, ...invoice }) => ({ href: `/api/invoices/${code}`, ...invoice })),
  ];
  return (
    <Card title={t("family.booking.documents")}>
      <ul className="-my-2">
        {documents.map(({ href, kind, invoiceNumber }) => (
          <li key={href}>
            <a href={href} download className="flex min-h-12 items-center gap-2 text-sm">
              <FileText className="text-primary" />
              <span className="flex-1 font-semibold text-primary">{t(`documents.${kind}.title`)}</span>
              <span className="text-muted text-xs">
                <Ltr>{invoiceNumber}</Ltr>
              </span>
            </a>
          </li>
        ))}
      </ul>
    </Card>
  );
}
