import { redirect } from "next/navigation";
import { destinationOf } from "@/app/_server/destination";
import { publicPage, titled } from "@/app/_server/pages";
import { sandboxUrl } from "@/app/_server/runtime";
import { localePath } from "@/lib/i18n/locales";
import { DEMO_ACCOUNTS } from "@/lib/identity/demo-accounts";
import { SignIn } from "./_components/sign-in";

export const generateMetadata = titled((t) => t("account.login.title"));

// Signing in sets a cookie, which draws this page again, and that is what sends the user on.
export default publicPage(({ ctx, query, locale }) => {
  if ("userId" in ctx.actor) redirect(localePath(locale, destinationOf(ctx.actor, query.next)));
  const inboxUrl = sandboxUrl();
  return <SignIn demo={inboxUrl ? { inboxUrl, accounts: DEMO_ACCOUNTS } : null} />;
});
