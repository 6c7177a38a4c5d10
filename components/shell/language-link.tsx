import { Languages } from "lucide-react";
import { useI18n } from "@/components/hooks/use-i18n";
import { TranslationLink } from "./current-link";

export function LanguageLink({ className = "flex min-h-12 items-center gap-2 text-sm" }: { className?: string }) {
  const { t, locale } = useI18n();
  return (
    <TranslationLink locale={locale === "fa" ? "en" : "fa"} className={className}>
      <Languages className="size-4" />
      {t("common.otherLanguage")}
    </TranslationLink>
  );
}
