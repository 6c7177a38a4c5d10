"use client";

import { useEffect } from "react";
import { useFormContext } from "react-hook-form";
import { Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Toman } from "@/components/money/price";
import { ActionBar } from "@/components/shell/screen";
import { type Service, useQuote } from "./use-quote";

/** The total that it shows is sent with the request, and the server refuses to charge any other. */
export function TotalBar({ service }: { service: Service }) {
  const { t } = useI18n();
  const { setValue } = useFormContext();
  const { visits, grossIrr } = useQuote(service);
  useEffect(() => setValue("shownTotalIrr", String(grossIrr)), [grossIrr, setValue]);

  return (
    <ActionBar>
      {visits.length > 0 && (
        <p role="status" className="flex items-baseline justify-between gap-3">
          <span className="text-muted text-sm">{t("request.totalFor", { count: visits.length })}</span>
          <Toman rials={grossIrr} />
        </p>
      )}
      <Submit>{t("request.submit")}</Submit>
    </ActionBar>
  );
}
