import { Coffee } from "lucide-react";
import { staffPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { LinkCard } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { sectionsFor } from "./_components/sections";

export const generateMetadata = titled((t) => t("common.nav.overview"));

export default staffPage(async ({ ctx, t, f }) => {
  const queues = (await sectionsFor(ctx)).filter(({ waiting }) => waiting !== undefined);
  return (
    <Screen width="desk" title={t("common.nav.overview")} subtitle={f.date(ctx.now)}>
      <div className="grid gap-3 sm:grid-cols-2 xl:grid-cols-4">
        {queues.map(({ name, href, icon: Icon, waiting = 0 }) => (
          <LinkCard key={name} href={href}>
            <span className="flex items-center gap-2 text-muted text-sm">
              <Icon />
              {t(`common.nav.${name}`)}
            </span>
            <b className="text-2xl">{t("staff.overview.waiting", { count: waiting })}</b>
          </LinkCard>
        ))}
      </div>
      {queues.every(({ waiting }) => waiting === 0) && (
        <EmptyState icon={Coffee} title={t("staff.overview.empty")} help={t("staff.overview.emptyHelp")} />
      )}
    </Screen>
  );
});
