import { CircleCheck, MapPin } from "lucide-react";
import { publicPage, titled } from "@/app/_server/pages";
import { Columns, Screen } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { UserText } from "@/components/ui/facts";
import { withQuery } from "@/components/ui/link";
import { publicProfile } from "@/lib/verification/public-profile";
import { NurseSummary } from "../../_components/nurse-summary";
import { Services } from "./_components/services";

export const generateMetadata = titled((t) => t("account.role.nurse"));

export default publicPage(async ({ ctx, code, t, f }) => {
  const nurse = await publicProfile(ctx, code);
  const similar = withQuery("/search", { city: nurse.areas[0]?.city, category: nurse.services[0]?.categorySlug });

  const side = (
    <>
      <Card title={t("site.nurse.checks")}>
        {nurse.checks.map((check) => (
          <p key={check.code} className="flex items-center gap-2 text-sm">
            <CircleCheck className="text-primary" />
            <span className="flex-1">{f.text(check.name)}</span>
            <span className="text-muted text-xs">{f.shortDate(check.passedAt)}</span>
          </p>
        ))}
      </Card>
      <Card title={t("site.nurse.areas")}>
        {nurse.areas.map(({ city, name, districts }) => (
          <p key={city} className="flex gap-2 text-sm">
            <MapPin className="mt-0.5 text-muted" />
            {districts.length === 0
              ? t("site.nurse.wholeCity", { city: f.text(name) })
              : `${f.text(name)}: ${f.list(districts.map((district) => f.text(district.name)))}`}
          </p>
        ))}
      </Card>
    </>
  );

  return (
    <Screen width="wide" back={similar} title={nurse.name}>
      <Columns side={side}>
        <Card>
          <NurseSummary nurse={nurse} large />
          {nurse.bio && <UserText className="text-sm">{nurse.bio}</UserText>}
        </Card>
        <Services services={nurse.services} />
      </Columns>
    </Screen>
  );
});
