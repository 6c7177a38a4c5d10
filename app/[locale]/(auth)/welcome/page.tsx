import { redirect } from "next/navigation";
import { destinationOf } from "@/app/_server/destination";
import { publicPage, titled } from "@/app/_server/pages";
import { SignOutButton } from "@/app/[locale]/_account/sign-out-button";
import { localePath } from "@/lib/i18n/locales";
import { AuthCard } from "../auth-card";
import { EnrolForm } from "./_components/enrol-form";

export const generateMetadata = titled((t) => t("account.welcome.title"));

export default publicPage(({ ctx: { actor }, query: { next }, locale, t }) => {
  if (actor.kind !== "newcomer")
    redirect(localePath(locale, "userId" in actor ? destinationOf(actor, next) : "/login"));
  const likelyRole = (["family", "nurse"] as const).find((role) => String(next).startsWith(`/${role}`));
  return (
    <>
      <AuthCard title={t("account.welcome.title")} lead={t("account.welcome.lead")}>
        <EnrolForm role={likelyRole} />
      </AuthCard>
      <SignOutButton look="quiet" />
    </>
  );
});
