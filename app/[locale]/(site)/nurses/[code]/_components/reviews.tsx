import { useI18n } from "@/components/hooks/use-i18n";
import { Review } from "@/components/nurse/review";
import { Card, Rows } from "@/components/ui/card";
import { Pager } from "@/components/ui/pager";
import type { publishedReviewsOf } from "@/lib/reviews/published";

export function Reviews({ reviews, path }: { reviews: Awaited<ReturnType<typeof publishedReviewsOf>>; path: string }) {
  const { t, f } = useI18n();
  return (
    <Card title={t("site.nurse.reviews")}>
      {reviews.items.length === 0 && <p className="text-sm">{t("site.nurse.noReviews")}</p>}
      <Rows>
        {reviews.items.map((review) => (
          <li key={review.code}>
            <Review review={review} aside={f.month(review.createdAt)} />
          </li>
        ))}
      </Rows>
      <Pager of={reviews} path={path} />
      <p className="text-muted text-xs">{t("site.nurse.reviewsNote")}</p>
    </Card>
  );
}
