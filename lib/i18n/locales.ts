export const LOCALES = ["fa", "en"] as const;
export type Locale = (typeof LOCALES)[number];

/** Text that staff or the seed wrote in both languages. */
export type Localized = Record<Locale, string>;

export function isLocale(value: unknown): value is Locale {
  return LOCALES.some((locale) => locale === value);
}

export function localized(row: { nameFa: string; nameEn: string }): Localized {
  return { fa: row.nameFa, en: row.nameEn };
}

/** Persian lives at the root and English under /en. */
export function localePath(locale: Locale, path: string): string {
  return locale === "fa" ? path : `/en${path.replace(/^\/(?=$|\?)/, "")}`;
}

export function withoutLocale(path: string): string {
  return `/${path.replace(/^\/(?:(?:fa|en)(?:\/|$|(?=\?)))?/, "")}`;
}
