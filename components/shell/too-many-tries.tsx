import { useI18n } from "@/components/hooks/use-i18n";
import { Notice } from "@/components/ui/notice";
import { Screen } from "./screen";

/** In place of a page whose read has a limit of rate. */
export function TooManyTries({ minutes }: { minutes: number }) {
  const { t } = useI18n();
  return (
    <Screen title={t("common.brand")}>
      <Notice tone="waiting">{t("errors.rate_limited", { minutes })}</Notice>
    </Screen>
  );
}
