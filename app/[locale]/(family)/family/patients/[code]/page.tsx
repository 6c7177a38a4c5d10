import { familyPage, titled } from "@/app/_server/pages";
import { CareHistory } from "@/components/care/care-notes";
import { Screen } from "@/components/shell/screen";
import { ButtonLink } from "@/components/ui/button";
import { historyForFamily } from "@/lib/visits/care-notes";

export const generateMetadata = titled((t) => t("care.history"));

export default familyPage(async ({ ctx, code, page, t }) => {
  const { patientName, notes } = await historyForFamily(ctx, code, page);
  return (
    <Screen back="/family/account" title={t("care.history")} subtitle={patientName}>
      <CareHistory notes={notes} path={`/family/patients/${code}`} />
      <p className="text-center text-muted text-xs">{t("care.whoReads")}</p>
      <ButtonLink look="quiet" href={`/family/patients/${code}/readers`}>
        {t("account.record.title")}
      </ButtonLink>
    </Screen>
  );
});
