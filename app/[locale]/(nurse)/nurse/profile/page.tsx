import { nursePage, titled } from "@/app/_server/pages";
import { Screen } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { myNurseProfile } from "@/lib/identity/my-nurse-profile";
import { setupHome } from "../_components/setup-home";
import { ProfileForm } from "./_components/profile-form";

export const generateMetadata = titled((t) => t("onboarding.profile.title"));

export default nursePage(async ({ ctx, t }) => {
  const profile = await myNurseProfile(ctx);
  return (
    <Screen back={setupHome(profile)} title={t("onboarding.profile.title")}>
      <Card>
        <ProfileForm profile={profile} />
      </Card>
    </Screen>
  );
});
