import { locale as localeSegment } from "next/root-params";
import { getRequestConfig } from "next-intl/server";
import { isLocale } from "@/lib/i18n/locales";
import { messagesOf } from "@/lib/i18n/messages";
import { TEHRAN } from "@/lib/iran";

export default getRequestConfig(async () => {
  const segment = await localeSegment();
  const locale = isLocale(segment) ? segment : "fa";
  return { locale, messages: messagesOf(locale), timeZone: TEHRAN };
});
