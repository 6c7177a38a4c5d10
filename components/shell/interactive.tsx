import { NextIntlClientProvider, useLocale } from "next-intl";
import type { ReactNode } from "react";
import { DraftSecret } from "@/components/form/draft-secret";
import { QueryProvider } from "@/components/live/query-provider";
import { messagesOf, type Subject } from "@/lib/i18n/messages";

type Props = { subjects: Subject[]; draftSecret?: string; children: ReactNode };

/** What forms and polling need in the browser. Public pages do without it, and so stay light. */
export function Interactive({ subjects, draftSecret, children }: Props) {
  return (
    <NextIntlClientProvider messages={messagesOf(useLocale(), ["common", "errors", "fieldErrors", ...subjects])}>
      <QueryProvider>
        <DraftSecret secret={draftSecret}>{children}</DraftSecret>
      </QueryProvider>
    </NextIntlClientProvider>
  );
}
