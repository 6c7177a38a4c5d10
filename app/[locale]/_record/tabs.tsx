import { ChartLine } from "lucide-react";
import type { ReactNode } from "react";
import type { View } from "@/app/_server/pages";
import { CHARTED, Chart } from "@/components/care/charts";
import { EntriesByDay } from "@/components/care/entries";
import { PlanSummary } from "@/components/care/plan-items";
import { RefreshEvery } from "@/components/live/refresh-every";
import { Card } from "@/components/ui/card";
import { ChipLink, Chips } from "@/components/ui/chip";
import { EmptyState } from "@/components/ui/empty-state";
import { isolated } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { Pager } from "@/components/ui/pager";
import { readPlan } from "@/lib/care-plan/edit-plan";
import type { Access } from "@/lib/families/open-record";
import { sharedBookings } from "@/lib/following/for-relatives";
import { timelineOf, trendsOf } from "@/lib/following/record";
import { patientToday } from "@/lib/following/today";
import type { Actor } from "@/lib/platform/actors";
import { requireActor } from "@/lib/platform/context";
import { listRelatives } from "@/lib/relatives/invitations";
import { PatientDay } from "./patient-day";
import { PlanEditor } from "./plan-editor";
import { RelativesTab } from "./relatives-tab";
import { SharedBookings } from "./shared-bookings";

/** `code` is the patient's. Each tab makes its read before it returns, so that a refusal becomes the right screen. */
export type TabView = Pick<View<Actor>, "ctx" | "code" | "query" | "page" | "t" | "f"> & {
  path: string;
  access: Access;
  call?: string;
};

const PERIODS = [14, 30, 90] as const;

async function today({ ctx, code, path, t }: TabView) {
  const day = await patientToday(ctx, code);
  return (
    <>
      <RefreshEvery seconds={60}>
        <Notice tone="waiting">{t("today.cutOff")}</Notice>
      </RefreshEvery>
      <PatientDay day={day} now={ctx.now} path={path} />
    </>
  );
}

async function timeline({ ctx, code, page, path, access }: TabView) {
  const entries = await timelineOf(ctx, code, page);
  return (
    <>
      <EntriesByDay entries={entries.items} photosOf={access.as === "guest" ? undefined : code} />
      <Pager of={entries} path={path} query={{ tab: "timeline" }} />
    </>
  );
}

async function charts({ ctx, code, query, path, t }: TabView) {
  const days = PERIODS.find((each) => String(each) === query.days) ?? PERIODS[0];
  const trends = await trendsOf(ctx, code, days);
  return (
    <>
      <Chips>
        {PERIODS.map((each) => (
          <ChipLink key={each} href={`${path}?tab=charts&days=${each}`} current={each === days}>
            {t("today.chart.days", { days: each })}
          </ChipLink>
        ))}
      </Chips>
      {trends.readings.length === 0 && (
        <EmptyState icon={ChartLine} title={t("today.chart.empty")} help={t("today.chart.emptyHelp")} />
      )}
      <div className="grid gap-3 md:grid-cols-2">
        {CHARTED.map((vital) => (
          <Chart key={vital} vital={vital} {...trends} />
        ))}
      </div>
      <p className="text-muted text-xs">
        {t("care.unreviewed")} {t("care.credit")}
      </p>
    </>
  );
}

async function plan({ ctx, code, call, t }: TabView) {
  const { plan, mayEdit, nurses } = await readPlan(ctx, code);
  if (!mayEdit)
    return (
      <Card>
        <PlanSummary plan={plan} now={ctx.now} />
      </Card>
    );
  return (
    <>
      {nurses.length > 0 && (
        <Notice tone={nurses.every(({ hasSeen }) => hasSeen) ? "good" : "waiting"}>
          {nurses.map(({ name, hasSeen }) => (
            <p key={name}>{t(hasSeen ? "plan.hasSeen" : "plan.hasNotSeen", { name: isolated(name) })}</p>
          ))}
        </Notice>
      )}
      <PlanEditor plan={plan} now={ctx.now} whose={{ patient: code, call }} />
    </>
  );
}

async function bookings({ ctx, code, page, path, access }: TabView) {
  requireActor(ctx, "family");
  const shared = await sharedBookings(ctx, code, page);
  return (
    <>
      <SharedBookings bookings={shared.items} mayManage={access.grants.includes("manage")} />
      <Pager of={shared} path={path} query={{ tab: "bookings" }} />
    </>
  );
}

async function relatives({ ctx, code }: TabView) {
  requireActor(ctx, "family");
  return <RelativesTab patient={code} relatives={await listRelatives(ctx, code)} />;
}

export const TABS = { today, timeline, charts, plan, bookings, relatives } satisfies Record<
  string,
  (view: TabView) => Promise<ReactNode>
>;
