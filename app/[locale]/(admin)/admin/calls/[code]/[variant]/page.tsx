import { redirect } from "next/navigation";
import { staffPage, titled } from "@/app/_server/pages";
import { CancellationTerms } from "@/app/[locale]/(family)/family/_components/cancellation-terms";
import { requestChoices } from "@/app/[locale]/(family)/family/request/[code]/_components/request-choices";
import { Screen } from "@/components/shell/screen";
import { callRecord } from "@/lib/calls/calls";
import { asCaller } from "@/lib/calls/for-caller";
import { localePath } from "@/lib/i18n/locales";
import { publicCode } from "@/lib/platform/fields";
import { CallerRequestForm } from "../../_components/for-caller";

export const generateMetadata = titled((t) => t("request.title"));

export default staffPage(async ({ ctx, code, params, locale, t, f }) => {
  const { account, mayAct } = await callRecord(ctx, code);
  const back = `/admin/calls/${code}`;
  if (!mayAct || !account) redirect(localePath(locale, back));
  const { terms, choices } = await requestChoices(
    await asCaller(ctx, code),
    publicCode.catch("").parse(params.variant),
  );
  const { nurse, name } = terms.service;
  return (
    <Screen
      back={back}
      title={t("calls.forCaller", { name: account.name })}
      subtitle={f.list([nurse.name, f.text(name)])}
    >
      <CallerRequestForm call={code} choices={choices}>
        <CancellationTerms tiers={terms.tiers} />
      </CallerRequestForm>
    </Screen>
  );
});
