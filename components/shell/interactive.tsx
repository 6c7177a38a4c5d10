import { NextIntlClientProvider, useLocale } from "next-intl";
import type { ReactNode } from "react";
import { DraftSecret } from "@/components/form/draft-secret";
import { type DictionaryName, dictionaryOf } from "@/lib/i18n/dictionaries";
import { dictionaryFile } from "./dictionary-file";
import { Words } from "./words";

type Props = {
  dictionary: DictionaryName;
  /** The page holds its own words, because it is kept for when nothing can be fetched. */
  isWhole?: boolean;
  draftSecret?: string;
  children: ReactNode;
};

/** What forms need in the browser. Public pages do without it, and so stay light. */
export function Interactive({ dictionary, isWhole, draftSecret, children }: Props) {
  const locale = useLocale();
  const content = <DraftSecret secret={draftSecret}>{children}</DraftSecret>;
  return isWhole ? (
    <NextIntlClientProvider messages={dictionaryOf(dictionary, locale)}>{content}</NextIntlClientProvider>
  ) : (
    <Words name={dictionary} locale={locale} url={dictionaryFile(dictionary, locale).url}>
      {content}
    </Words>
  );
}
