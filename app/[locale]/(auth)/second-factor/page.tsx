import { redirect } from "next/navigation";
import { destinationOf } from "@/app/_server/destination";
import { factorHolderPage, titled } from "@/app/_server/pages";
import { SignOutButton } from "@/app/[locale]/_account/sign-out-button";
import { withQuery } from "@/components/ui/link";
import { localePath } from "@/lib/i18n/locales";
import { mySecondFactor } from "@/lib/identity/second-factor";
import { AuthCard } from "../auth-card";
import { ChallengeForm } from "./challenge-form";

export const generateMetadata = titled((t) => t("account.secondFactor.title"));

export default factorHolderPage(async ({ ctx, query, locale, t }) => {
  const next = destinationOf({ ...ctx.actor, kind: "staff" }, query.next);
  if (ctx.actor.kind === "staff") redirect(localePath(locale, next));
  if (!(await mySecondFactor(ctx))) redirect(localePath(locale, withQuery("/second-factor/setup", { next })));
  return (
    <>
      <AuthCard title={t("account.secondFactor.title")} lead={t("account.secondFactor.lead")}>
        <ChallengeForm />
      </AuthCard>
      <SignOutButton look="quiet" />
    </>
  );
});
