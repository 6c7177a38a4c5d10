import { staffPage, titled } from "@/app/_server/pages";
import { PortalLink } from "@/components/shell/portal-link";
import { Columns, Screen } from "@/components/shell/screen";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { openReview } from "@/lib/verification/review-queue";
import { WaitBadge } from "../../_components/wait-badge";
import { Decision } from "./_components/decision";
import { Document, Identity } from "./_components/evidence";

export const generateMetadata = titled((t) => t("common.nav.verification"));

export default staffPage(async ({ ctx, code, t, f }) => {
  const review = await openReview(ctx, code);
  const { attempt, isWaiting, isIdentity, hasExpiry, portalUrl } = review;

  const decision = isWaiting ? (
    <Card>
      {portalUrl && (
        <PortalLink href={portalUrl} look="outline" className="text-sm">
          {t("review.portal")}
        </PortalLink>
      )}
      <Decision
        key={`${code} ${attempt}`}
        submission={{ code, attempt }}
        isIdentity={isIdentity}
        hasExpiry={hasExpiry}
      />
    </Card>
  ) : (
    <Notice tone="good">{t("review.decided")}</Notice>
  );

  return (
    <Screen
      width="desk"
      back="/admin/verification"
      title={f.text(review.name)}
      subtitle={f.list([review.nurseName, review.isRenewal && isWaiting && t("review.renewal")])}
      aside={isWaiting && <WaitBadge since={review.queuedAt} now={ctx.now} />}
    >
      <Columns side={decision}>
        <Identity review={review} />
        {review.documents.map((file, index) => (
          <Document key={file.code} file={file} number={index + 1} />
        ))}
      </Columns>
    </Screen>
  );
});
