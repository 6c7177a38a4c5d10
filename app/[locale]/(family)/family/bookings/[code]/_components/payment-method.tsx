"use client";

import { useQuery } from "@tanstack/react-query";
import { useWatch } from "react-hook-form";
import { ChoiceField } from "@/components/form/fields";
import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { UserText } from "@/components/ui/facts";
import type { Offer } from "@/lib/providers/payment-provider";

/** Shows a choice only once the instalment provider has said that it takes this amount. */
export function PaymentMethod({ code }: { code: string }) {
  const { t } = useI18n();
  const method = useWatch({ name: "method" });
  const { data: offer } = useQuery({
    queryKey: ["instalments", code],
    async queryFn({ signal }): Promise<Offer | null> {
      const response = await fetch(`/api/requests/${code}/instalments`, { signal });
      return response.ok ? response.json() : null;
    },
    staleTime: Number.POSITIVE_INFINITY,
  });
  if (!offer) return null;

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
