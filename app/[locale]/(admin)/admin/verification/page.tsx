import { staffPage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { Badge } from "@/components/ui/badge";
import { Card, Rows } from "@/components/ui/card";
import { Tabs } from "@/components/ui/tabs";
import { listReviewQueue } from "@/lib/verification/review-queue";
import { countVerifiedNurses, listStepTypes } from "@/lib/verification/step-types";
import { RowName } from "../_components/row-name";
import { Queue } from "./_components/queue";
import { StepTypeEditor } from "./_components/step-type-editor";

export const generateMetadata = titled((t) => t("common.nav.verification"));

export default staffPage(async ({ ctx, query, page, t, locale }) => {
  const tab = query.tab === "steps" ? "steps" : "queue";
  const toolbar = (
    <Tabs
      path="/admin/verification"
      current={tab}
      labels={{ queue: t("review.queue"), steps: t("review.stepTypes") }}
    />
  );
  const screen = { width: "desk", title: t("common.nav.verification"), toolbar } as const;
  if (tab === "queue") {
    return (
      <Screen {...screen}>
        <Queue queue={await listReviewQueue(ctx, page)} now={ctx.now} />
      </Screen>
    );
  }

  const [types, verifiedCount] = await Promise.all([listStepTypes(ctx), countVerifiedNurses(ctx)]);
  return (
    <Screen {...screen}>
      <Card title={t("review.stepTypes")} aside={<StepTypeEditor verifiedCount={verifiedCount} />}>
        <Rows>
          {types.map((type) => (
            <li key={type.code} className="flex items-start justify-between gap-3 text-sm">
              <div>
                <p className="flex flex-wrap items-center gap-2 font-semibold">
                  <RowName row={type} />
                  <Badge tone="good">{t(`manage.steps.gates.${type.gates}`)}</Badge>
                  {type.isAutomated && <Badge>{t("manage.steps.automated")}</Badge>}
                  {type.hasExpiry && <Badge>{t("manage.steps.hasExpiry")}</Badge>}
                </p>
                <p className="text-muted">{locale === "fa" ? type.instructionsFa : type.instructionsEn}</p>
              </div>
              <StepTypeEditor type={type} verifiedCount={verifiedCount} />
            </li>
          ))}
        </Rows>
      </Card>
    </Screen>
  );
});
