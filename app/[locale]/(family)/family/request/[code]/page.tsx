import { familyPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { draftFrom } from "@/lib/booking/repeat-request";
import { publicCode } from "@/lib/platform/fields";
import { CancellationTerms } from "../../_components/cancellation-terms";
import { requestChoices } from "./_components/request-choices";
import { RequestForm } from "./_components/request-form";

export const generateMetadata = titled((t) => t("request.title"));

export default familyPage(async ({ ctx, code, query, t, f }) => {
  const { terms, choices } = await requestChoices(ctx, code);
  const { service, tiers } = terms;
  const { nurse } = service;
  const earlier = publicCode.safeParse(query.from).data;
  const draft = earlier ? await draftFrom(ctx, earlier, terms) : null;

  return (
    <Screen
      back={earlier ? `/family/bookings/${earlier}` : `/nurses/${nurse.code}`}
      title={t("request.title")}
      subtitle={f.list([nurse.name, f.text(service.name)])}
    >
      {draft && (
        <Notice tone="good">
          {t("request.prefilled")}
          <Link href={`/nurses/${nurse.code}`} className="underline">
            {t("request.seeProfile", { nurse: nurse.name })}
          </Link>
        </Notice>
      )}
      {draft && !draft.patient && <Notice tone="waiting">{t("request.patientGone")}</Notice>}
      {draft && !draft.address && <Notice tone="waiting">{t("request.addressGone")}</Notice>}
      <RequestForm choices={choices} draft={draft}>
        <CancellationTerms tiers={tiers} />
      </RequestForm>
    </Screen>
  );
});
