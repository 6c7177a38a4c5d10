import { redirect } from "next/navigation";
import { staffPage, titled } from "@/app/_server/pages";
import { offerScreen } from "@/app/[locale]/_changes/offer-screen";
import { ongoingScreen } from "@/app/[locale]/_changes/ongoing-screen";
import { pauseScreen } from "@/app/[locale]/_changes/pause-screen";
import { visitScreen } from "@/app/[locale]/_changes/visit-screen";
import { Notice } from "@/components/ui/notice";
import { callRecord } from "@/lib/calls/calls";
import { actingOnCall } from "@/lib/calls/for-caller";
import { localePath } from "@/lib/i18n/locales";
import { found } from "@/lib/platform/errors";
import { publicCode } from "@/lib/platform/fields";

export const generateMetadata = titled((t) => t("calls.title"));

const SCREENS = { V: visitScreen, BY: pauseScreen, OG: ongoingScreen, CV: offerScreen };

/** The caller's own screen for a visit, a booking's pause, ongoing care or an offer, by the kind of its code. */
export default staffPage(async ({ ctx, code: call, params, locale, t }) => {
  const { mayAct, nurse, account } = await callRecord(ctx, call);
  if (!mayAct && !nurse) redirect(localePath(locale, `/admin/calls/${call}`));
  const code = publicCode.catch("").parse(params.subject);
  const [, screen] = found(Object.entries(SCREENS).filter(([prefix]) => code.startsWith(`${prefix}-`)));
  const note = <Notice tone="waiting">{t("changes.staff.actingFor", { name: account?.name ?? "" })}</Notice>;
  return screen({ ctx: await actingOnCall(ctx, call), code, call, note });
});
