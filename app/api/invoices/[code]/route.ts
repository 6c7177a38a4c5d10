import { download } from "@/app/_server/download";
import { codeRoute } from "@/app/_server/json-route";
import { invoicePdf } from "@/lib/invoices/documents";

export const GET = codeRoute(async (ctx, code) =>
  download(await invoicePdf(ctx, code), "application/pdf", `${code}.pdf`),
);
