import { clsx } from "clsx";
import { nursePage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { TONES } from "@/components/ui/badge";
import { Menu, MenuLink } from "@/components/ui/menu";
import { myChecklist } from "@/lib/verification/checklist";
import { Standing, tasksOf } from "../_components/standing";
import { STATE_LOOKS } from "./_components/state-look";

export const generateMetadata = titled((t) => t("onboarding.title"));

export default nursePage(async ({ ctx, t, f }) => {
  const checklist = await myChecklist(ctx);
  return (
    <Screen back="/nurse/account" title={t("onboarding.title")}>
      <Standing checklist={checklist} />
      <Menu>
        {tasksOf(checklist, { t, f }).map(({ href, label, note, state }) => {
          const { tone, icon: Icon } = STATE_LOOKS[state];
          const icon = (
            <span className={clsx("grid size-9 shrink-0 place-items-center rounded-full", TONES[tone])}>
              <Icon />
            </span>
          );
          return (
            <MenuLink key={href} href={href} icon={icon}>
              {label}
              <span className={clsx("block font-normal text-xs", state === "failed" ? "text-danger" : "text-muted")}>
                {f.list([t(`onboarding.state.${state}`), note])}
              </span>
            </MenuLink>
          );
        })}
      </Menu>
    </Screen>
  );
});
