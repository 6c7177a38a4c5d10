import { redirect } from "next/navigation";
import { destinationOf } from "@/app/_server/destination";
import { publicPage, titled } from "@/app/_server/pages";
import { SignOutButton } from "@/app/[locale]/_account/sign-out-button";
import { Card } from "@/components/ui/card";
import { localePath } from "@/lib/i18n/locales";
import { EnrolForm } from "./_components/enrol-form";

export const generateMetadata = titled((t) => t("account.welcome.title"));

export default publicPage(({ ctx: { actor }, query: { next }, locale, t }) => {
  if (actor.kind !== "newcomer")
    redirect(localePath(locale, "userId" in actor ? destinationOf(actor, next) : "/login"));
  const likelyRole = (["family", "nurse"] as const).find((role) => String(next).startsWith(`/${role}`));
  return (
    <>
      <Card className="p-5 shadow-ink/5 shadow-lg">
        <div>
          <h1 className="font-bold text-xl">{t("account.welcome.title")}</h1>
          <p className="text-muted text-sm">{t("account.welcome.lead")}</p>
        </div>
        <EnrolForm role={likelyRole} />
      </Card>
      <SignOutButton look="quiet" />
    </>
  );
});
