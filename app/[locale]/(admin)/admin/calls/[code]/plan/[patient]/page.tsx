import { notFound } from "next/navigation";
import { staffPage, titled } from "@/app/_server/pages";
import { TABS } from "@/app/[locale]/_record/tabs";
import { Screen } from "@/components/shell/screen";
import { asCaller } from "@/lib/calls/for-caller";
import { accessTo } from "@/lib/families/open-record";
import { isAppError } from "@/lib/platform/errors";
import { publicCode } from "@/lib/platform/fields";

export const generateMetadata = titled((t) => t("plan.title"));

export default staffPage(async (view) => {
  const { code: call, t } = view;
  const code = publicCode.safeParse(view.params.patient).data ?? notFound();
  const ctx = await asCaller(view.ctx, call).catch((error) => {
    if (isAppError(error, "call_is_over") || isAppError(error, "caller_not_checked")) notFound();
    throw error;
  });
  const [access, back] = [await accessTo(ctx, code), `/admin/calls/${call}`];
  return (
    <Screen back={back} title={t("plan.title")} subtitle={access.patient.displayName}>
      {await TABS.plan({ ...view, ctx, code, access, call, path: back })}
    </Screen>
  );
});
