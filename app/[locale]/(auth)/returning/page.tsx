import { redirect } from "next/navigation";
import { destinationOf } from "@/app/_server/destination";
import { publicPage, titled } from "@/app/_server/pages";
import { SignOutButton } from "@/app/[locale]/_account/sign-out-button";
import { ActionButton, ConfirmButton } from "@/components/form/action-button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { localePath } from "@/lib/i18n/locales";
import { returnQuestion } from "@/lib/identity/idle-accounts";
import { askRecoveryAction, startAfreshAction } from "../actions";
import { AuthCard } from "../auth-card";
import { AnswerForm } from "./answer-form";

export const generateMetadata = titled((t) => t("account.returning.title"));

export default publicPage(async ({ ctx, query, locale, t }) => {
  const { actor } = ctx;
  if (actor.kind !== "returning")
    redirect(localePath(locale, "userId" in actor ? destinationOf(actor, query.next) : "/login"));
  const { question, hasAskedSupport, mayStartAfresh } = await returnQuestion({ ...ctx, actor });

  return (
    <>
      <AuthCard title={t("account.returning.title")} lead={t("account.returning.lead")}>
        {question ? <AnswerForm question={question} /> : <p className="text-sm">{t("account.returning.noQuestion")}</p>}
        {hasAskedSupport ? (
          <Notice role="status" tone="waiting">
            {t("account.returning.asked")}
          </Notice>
        ) : (
          <ActionButton look={question ? "quiet" : "primary"} action={askRecoveryAction} input={{}}>
            {t("account.returning.ask")}
          </ActionButton>
        )}
      </AuthCard>
      {mayStartAfresh && (
        <Card title={t("account.returning.newHolder")}>
          <ConfirmButton
            label={t("account.returning.afresh")}
            warning={t("account.returning.afreshHelp")}
            action={startAfreshAction}
            input={{}}
          />
        </Card>
      )}
      <SignOutButton look="quiet" />
    </>
  );
});
