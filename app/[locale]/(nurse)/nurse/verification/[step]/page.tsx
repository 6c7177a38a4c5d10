import { nursePage, titled } from "@/app/_server/pages";
import { ChangePhone } from "@/app/[locale]/_account/change-phone";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { PortalLink } from "@/components/shell/portal-link";
import { Screen } from "@/components/shell/screen";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { found } from "@/lib/platform/errors";
import { type Checklist, type ChecklistStep, myChecklist } from "@/lib/verification/checklist";
import { BANK_ACCOUNT, IDENTITY, SHAHKAR } from "@/lib/verification/step-codes";
import { recheckMobileAction } from "../actions";
import { Outcome } from "./_components/outcome";
import { BankAccountForm, DocumentsForm, IdentityForm } from "./_components/step-forms";

export const generateMetadata = titled((t) => t("onboarding.title"));

function WhatToDo({ step, checklist: { profile, ibanEnding } }: { step: ChecklistStep; checklist: Checklist }) {
  const { t, f } = useI18n();
  const { code, state } = step;
  // While the vendor is not answering, she can still send other details.
  if (state === "locked" || (state === "checking" && !step.reason)) return null;

  switch (code) {
    case IDENTITY:
      return (
        state !== "passed" && (
          <IdentityForm firstName={profile.firstName} lastName={profile.lastName} gender={profile.gender} />
        )
      );
    case SHAHKAR:
      return (
        state === "failed" && (
          <>
            <ChangePhone isNurse />
            <ActionButton look="quiet" action={recheckMobileAction} input={{}}>
              {t("onboarding.shahkar.recheck")}
            </ActionButton>
          </>
        )
      );
    case BANK_ACCOUNT:
      return (
        <>
          {ibanEnding && (
            <p className="font-semibold text-sm">{t("onboarding.bank.current", { ending: f.digits(ibanEnding) })}</p>
          )}
          <BankAccountForm hasAccount={ibanEnding !== null} />
        </>
      );
    default:
      return <DocumentsForm key={step.attempt} step={code} isFirst={state === "pending" || state === "failed"} />;
  }
}

export default nursePage(async ({ ctx, params, t, f }) => {
  const checklist = await myChecklist(ctx);
  const step = found(checklist.steps.filter(({ code }) => code === params.step));
  const isSettled = !["pending", "failed", "expiring"].includes(step.state);
  const isFinal = step.state === "passed" && (step.code === IDENTITY || step.code === SHAHKAR);

  return (
    <Screen back="/nurse/verification" title={f.text(step.name)}>
      <Outcome step={step} />
      {isSettled && <ButtonLink href="/nurse/verification">{t("onboarding.toChecklist")}</ButtonLink>}
      {!isFinal && (
        <Card>
          <p className="text-sm">{f.text(step.instructions)}</p>
          {step.portalUrl && (
            <PortalLink href={step.portalUrl} look="quiet" className="-ms-4 self-start text-sm">
              {t("onboarding.portal")}
            </PortalLink>
          )}
          <WhatToDo step={step} checklist={checklist} />
        </Card>
      )}
    </Screen>
  );
});
