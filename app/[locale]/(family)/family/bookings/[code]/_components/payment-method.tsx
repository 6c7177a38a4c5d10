"use client";

import { useWatch } from "react-hook-form";
import { ChoiceField } from "@/components/form/fields";
import { useI18n } from "@/components/hooks/use-i18n";
import { PATIENCE_SECONDS } from "@/components/live/queries";
import { useQuery } from "@/components/live/use-query";
import { Card } from "@/components/ui/card";
import { UserText } from "@/components/ui/facts";
import type { InstalmentChoice } from "@/lib/payments/start-payment";

const RETRY_SECONDS = 3;

/** Shows a choice only once the instalment provider has said that it takes this amount, and otherwise why not. */
export function PaymentMethod({ code }: { code: string }) {
  const { t, f } = useI18n();
  const method = useWatch({ name: "method" });
  const { data } = useQuery({
    key: ["instalments", code],
    async ask(signal): Promise<InstalmentChoice | null> {
      const response = await fetch(`/api/requests/${code}/instalments?why`, { signal });
      return response.ok ? response.json() : null;
    },
    seconds: ({ isFailing }) => isFailing && RETRY_SECONDS,
    freshSeconds: Number.POSITIVE_INFINITY,
    patienceSeconds: PATIENCE_SECONDS,
  });
  if (!data) return null;
  const { offer, whyNot, limitIrr = 0 } = data;
  if (!offer)
    return (
      <p className="px-1 text-muted text-xs">
        {t(`family.checkout.method.whyNot.${whyNot}`, { limit: f.toman(BigInt(limitIrr)) })}
      </p>
    );

  const choices = (["card", "instalments"] as const).map((value) => ({
    value,
    label: t(`family.checkout.method.${value}`),
  }));
  return (
    <Card>
      <ChoiceField name="method" label={t("family.checkout.method.label")} choices={choices} />
      {method === "instalments" && (
        <div className="text-sm">
          <UserText className="font-bold">{offer.title}</UserText>
          <UserText>{offer.description}</UserText>
          <p className="text-muted text-xs">{t("family.checkout.method.help")}</p>
        </div>
      )}
    </Card>
  );
}
