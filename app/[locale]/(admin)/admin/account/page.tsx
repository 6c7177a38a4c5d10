import { staffPage, titled } from "@/app/_server/pages";
import { AccountScreen } from "@/app/[locale]/_account/account-screen";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { mySecondFactor } from "@/lib/identity/second-factor";

export const generateMetadata = titled((t) => t("common.nav.account"));

export default staffPage(async ({ ctx, t, f }) => {
  const factor = await mySecondFactor(ctx);
  return (
    <AccountScreen ctx={ctx}>
      <Card title={t("account.secondFactor.title")}>
        <p className="text-muted text-sm">
          {factor
            ? t("account.secondFactor.on", { since: f.shortDate(factor.since), left: factor.recoveryCodesLeft })
            : t("account.secondFactor.off")}
        </p>
        <ButtonLink href="/second-factor/setup?next=/admin/account" look="outline">
          {t(factor ? "account.secondFactor.replace" : "account.secondFactor.setUp")}
        </ButtonLink>
      </Card>
    </AccountScreen>
  );
});
