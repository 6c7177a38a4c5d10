import { notFound, redirect } from "next/navigation";
import { staffPage, titled } from "@/app/_server/pages";
import { TABS } from "@/app/[locale]/_record/tabs";
import { Screen } from "@/components/shell/screen";
import { callRecord } from "@/lib/calls/calls";
import { asCaller } from "@/lib/calls/for-caller";
import { accessTo } from "@/lib/families/open-record";
import { localePath } from "@/lib/i18n/locales";
import { publicCode } from "@/lib/platform/fields";

export const generateMetadata = titled((t) => t("plan.title"));

export default staffPage(async (view) => {
  const { code: call, locale, t } = view;
  const code = publicCode.safeParse(view.params.patient).data ?? notFound();
  const back = `/admin/calls/${call}`;
  const { account, mayAct } = await callRecord(view.ctx, call);
  if (!mayAct || !account) redirect(localePath(locale, back));
  const ctx = await asCaller(view.ctx, call);
  const access = await accessTo(ctx, code);
  return (
    <Screen back={back} title={t("plan.title")} subtitle={access.patient.displayName}>
      {await TABS.plan({ ...view, ctx, code, access, call, path: back })}
    </Screen>
  );
});
