import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { localized } from "@/lib/i18n/locales";
import type { Named } from "./editor";

export function RowName({ row }: { row: Named }) {
  const { t, f } = useI18n();
  return (
    <>
      {f.text(localized(row))} {!row.isActive && <Badge>{t("common.inactive")}</Badge>}
    </>
  );
}
