import { type Localized, localePath } from "@/lib/i18n/locales";
import { getRuntime } from "./runtime";

/** A page's full address in each language. */
export function addressesOf(path: string): Localized {
  const { APP_URL } = getRuntime().env;
  return { fa: APP_URL + localePath("fa", path), en: APP_URL + localePath("en", path) };
}
