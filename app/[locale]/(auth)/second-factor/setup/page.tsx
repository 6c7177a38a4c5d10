import { destinationOf } from "@/app/_server/destination";
import { factorHolderPage, titled } from "@/app/_server/pages";
import { SignOutButton } from "@/app/[locale]/_account/sign-out-button";
import { mySecondFactor } from "@/lib/identity/second-factor";
import { Setup } from "./setup";

export const generateMetadata = titled((t) => t("account.secondFactor.title"));

export default factorHolderPage(async ({ ctx, query }) => (
  <>
    <Setup isReplacing={(await mySecondFactor(ctx)) !== null} next={destinationOf({ kind: "staff" }, query.next)} />
    {ctx.actor.kind === "challenged" && <SignOutButton look="quiet" />}
  </>
));
