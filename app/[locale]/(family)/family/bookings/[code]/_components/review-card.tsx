import { getI18n } from "@/app/_server/pages";
import { Review } from "@/components/nurse/review";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { UserText } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import type { FamilyContext } from "@/lib/platform/context";
import { listReviewTags } from "@/lib/reviews/tags";
import { myReviewOf } from "@/lib/reviews/write-review";
import { ReviewForm } from "./review-form";

export async function ReviewCard({ ctx, booking }: { ctx: FamilyContext; booking: string }) {
  const [{ t, f }, review] = await Promise.all([getI18n(), myReviewOf(ctx, booking)]);
  if (!review) {
    const tags = (await listReviewTags(ctx)).map(({ slug, name }) => ({ value: slug, label: f.text(name) }));
    return (
      <Card title={t("ratings.ask")}>
        <p className="text-muted text-sm">{t("ratings.askHelp")}</p>
        <ReviewForm booking={booking} tags={tags} />
      </Card>
    );
  }

  const badge = (
    <Badge tone={review.status === "published" ? "good" : "neutral"}>{t(`ratings.status.${review.status}`)}</Badge>
  );
  return (
    <Card title={t("ratings.yours")} aside={badge}>
      <Review review={review} />
      {review.moderationReason && (
        <Notice>
          <UserText>{review.moderationReason}</UserText>
        </Notice>
      )}
    </Card>
  );
}
