import { Coffee } from "lucide-react";
import { staffPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { LinkCard } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { may } from "@/lib/platform/permissions";
import { CalendarWarning } from "./_components/calendar-warning";
import { sectionsFor } from "./_components/sections";
import { Trends } from "./_components/trends";
import { WaitBadge } from "./_components/wait-badge";

export const generateMetadata = titled((t) => t("common.nav.overview"));

export default staffPage(async ({ ctx, t, f }) => {
  const queues = (await sectionsFor(ctx)).flatMap(({ backlog, ...section }) =>
    backlog ? [{ ...section, ...backlog }] : [],
  );
  return (
    <Screen width="desk" title={t("common.nav.overview")} subtitle={f.date(ctx.now)}>
      {may(ctx.actor, "manage_settings") && <CalendarWarning ctx={ctx} />}
      <div className="grid grid-cols-2 gap-3 lg:grid-cols-3 xl:grid-cols-5">
        {queues.map(({ name, href, icon: Icon, count, oldest }) => (
          <LinkCard key={name} href={href} className="gap-1!">
            <span className="flex items-center gap-2 text-muted text-sm">
              <Icon />
              {t(`common.nav.${name}`)}
            </span>
            <b className="text-xl">{t("staff.overview.waiting", { count })}</b>
            {oldest && (
              <span className="text-muted text-xs">
                {t("staff.overview.oldest")} <WaitBadge since={oldest} now={ctx.now} />
              </span>
            )}
          </LinkCard>
        ))}
      </div>
      {queues.every(({ count }) => count === 0) && (
        <EmptyState icon={Coffee} title={t("staff.overview.empty")} help={t("staff.overview.emptyHelp")} />
      )}
      {may(ctx.actor, "find_records") && <Trends ctx={ctx} />}
    </Screen>
  );
});
