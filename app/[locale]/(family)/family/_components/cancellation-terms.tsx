import { type I18n, useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { Fact, Facts } from "@/components/ui/facts";
import type { RequestTerms } from "@/lib/booking/request-terms";

type Tier = RequestTerms["tiers"][number];

function whenItApplies({ appliesTo, event, hoursBeforeStartMin: min, hoursBeforeStartMax: max }: Tier, t: I18n["t"]) {
  if (appliesTo !== "customer")
    return appliesTo === "nurse" && event === "cancellation" && t("request.terms.nurseCancels");
  if (event === "no_show") return t("request.terms.noShow");
  if (event === "admission") return t("request.terms.admission", { min: min ?? 0 });
  if (min && max) return t("request.terms.between", { min, max });
  if (min) return t("request.terms.atLeast", { min });
  return max ? t("request.terms.under", { max }) : t("request.terms.anyTime");
}

export function CancellationTerms({ tiers }: { tiers: Tier[] }) {
  const { t } = useI18n();
  return (
    <Card title={t("request.terms.title")}>
      <Facts>
        {tiers.map((tier) => {
          const label = whenItApplies(tier, t);
          return (
            label && (
              <Fact key={tier.code} label={label}>
                {t("request.terms.refund", { percent: tier.refundBp / 100 })}
              </Fact>
            )
          );
        })}
      </Facts>
    </Card>
  );
}
