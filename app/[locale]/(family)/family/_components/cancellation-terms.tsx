import { type I18n, useI18n } from "@/components/i18n";
import { Card } from "@/components/ui/card";
import { Fact, Facts } from "@/components/ui/facts";
import type { RequestTerms } from "@/lib/booking/request-terms";

type Tier = RequestTerms["tiers"][number];

function whenItApplies({ appliesTo, event, hoursBeforeStartMin: min, hoursBeforeStartMax: max }: Tier, t: I18n["t"]) {
  if (appliesTo !== "customer")
    return appliesTo === "nurse" && event === "cancellation" && t("family.terms.nurseCancels");
  if (event === "no_show") return t("family.terms.noShow");
  if (min && max) return t("family.terms.between", { min, max });
  if (min) return t("family.terms.atLeast", { min });
  return max ? t("family.terms.under", { max }) : t("family.terms.anyTime");
}

export function CancellationTerms({ tiers }: { tiers: Tier[] }) {
  const { t } = useI18n();
  return (
    <Card title={t("family.terms.title")}>
      <Facts>
        {tiers.map((tier) => {
          const label = whenItApplies(tier, t);
          return (
            label && (
              <Fact key={tier.code} label={label}>
                {t("family.terms.refund", { percent: tier.refundBp / 100 })}
              </Fact>
            )
          );
        })}
      </Facts>
    </Card>
  );
}
