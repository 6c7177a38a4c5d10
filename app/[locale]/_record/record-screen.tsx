import type { ReactNode } from "react";
import { Screen } from "@/components/shell/screen";
import { Tabs } from "@/components/ui/tabs";
import { type Access, accessTo } from "@/lib/families/open-record";
import { ageInMonths } from "@/lib/families/patients";
import { nameFor } from "@/lib/following/today";
import { TABS, type TabView } from "./tabs";

type Tab = keyof typeof TABS;

function tabsFor({ as, grants }: Access): Tab[] {
  const tabs: (Tab | false)[] = [
    (as === "guest" || as === "staff") && "today",
    ...(grants.includes("follow") ? (["timeline", "charts", "plan"] as const) : []),
    as === "relative" && grants.includes("money") && "bookings",
    as === "holder" && "relatives",
  ];
  return tabs.filter((tab) => tab !== false);
}

type Frame = { back?: string; aside?: ReactNode; footer?: (access: Access) => ReactNode };

/** A patient's page, for the family, a relative here or abroad, and staff. Each gets the tabs that are theirs. */
export async function recordScreen(view: Omit<TabView, "access">, { back, aside, footer }: Frame) {
  const { ctx, code, query, path, t, f } = view;
  const access = await accessTo(ctx, code);
  const tabs = tabsFor(access);
  const tab = tabs.find((each) => each === query.tab) ?? tabs[0] ?? "timeline";
  const content = await TABS[tab]({ ...view, access });
  const labels = Object.fromEntries(tabs.map((each) => [each, t(`today.tab.${each}`)]));
  return (
    <Screen
      {...{ back, aside }}
      title={nameFor(access)}
      subtitle={f.age(ageInMonths(access.patient.birthDate, ctx.now))}
      toolbar={tabs.length > 1 && <Tabs path={path} current={tab} labels={labels} isCompact />}
    >
      {content}
      {footer?.(access)}
    </Screen>
  );
}
