import { NextIntlClientProvider, useLocale } from "next-intl";
import type { ReactNode } from "react";
import { QueryProvider } from "@/components/live/query-provider";
import { messagesOf, type Subject } from "@/lib/i18n/messages";

/** What forms and polling need in the browser. Public pages do without it, and so stay light. */
export function Interactive({ subjects, children }: { subjects: Subject[]; children: ReactNode }) {
  return (
    <NextIntlClientProvider messages={messagesOf(useLocale(), ["common", "errors", "fieldErrors", ...subjects])}>
      <QueryProvider>{children}</QueryProvider>
    </NextIntlClientProvider>
  );
}
