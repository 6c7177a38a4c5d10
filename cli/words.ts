import { createTranslator } from "next-intl";
import { messagesOf } from "@/lib/i18n/messages";

export const t = createTranslator({ locale: "en", messages: messagesOf("en") });
