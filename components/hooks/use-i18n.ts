import { useLocale, useTranslations } from "next-intl";
import { type Formatter, formatterFor } from "@/lib/i18n/format";
import type { Locale } from "@/lib/i18n/locales";

export type I18n = { locale: Locale; t: ReturnType<typeof useTranslations<never>>; f: Formatter };

/** `t` for words and `f` for numbers, money and dates. Works in server and client components alike. */
export function useI18n(): I18n {
  const locale = useLocale();
  return { locale, t: useTranslations(), f: formatterFor(locale) };
}
