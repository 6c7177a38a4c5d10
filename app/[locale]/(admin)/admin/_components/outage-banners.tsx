import { getI18n } from "@/app/_server/pages";
import { Link } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { ongoingOutages } from "@/lib/outages/network";
import type { StaffContext } from "@/lib/platform/context";
import { may } from "@/lib/platform/permissions";

export async function OutageBanners({ ctx }: { ctx: StaffContext }) {
  const [{ t, f }, outages] = await Promise.all([getI18n(), ongoingOutages(ctx)]);
  if (outages.length === 0) return null;
  return (
    <aside aria-label={t("settings.tabs.outages")} className="flex flex-col gap-2 px-4 pt-3 md:px-6">
      {outages.map(({ kind, startsAt, endsAt, caughtUpAt }) =>
        endsAt ? (
          <Notice key={kind} tone="danger" title={t("settings.outages.behindTitle")}>
            {t("settings.outages.behind", { since: f.dayAndTime(startsAt) })}
          </Notice>
        ) : kind === "restore" ? (
          <Notice key={kind} tone="danger" title={t("settings.outages.heldTitle")}>
            <p>{t("settings.outages.held", { since: f.dayAndTime(startsAt) })}</p>
            <p>{t(caughtUpAt ? "settings.outages.caughtUp" : "settings.outages.notCaughtUp")}</p>
          </Notice>
        ) : (
          <Notice key={kind} tone="waiting">
            <p>
              {t("settings.outages.networkBanner", { since: f.dayAndTime(startsAt) })}{" "}
              {may(ctx.actor, "manage_settings") && (
                <Link href="/admin/settings?tab=outages" className="underline underline-offset-4">
                  {t("settings.tabs.outages")}
                </Link>
              )}
            </p>
          </Notice>
        ),
      )}
    </aside>
  );
}
