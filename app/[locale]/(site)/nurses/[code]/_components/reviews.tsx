import { clsx } from "clsx";
import { Star } from "lucide-react";
import { useI18n } from "@/components/i18n";
import { Card, Rows } from "@/components/ui/card";
import { UserText } from "@/components/ui/facts";
import { Pager } from "@/components/ui/pager";
import type { publishedReviewsOf } from "@/lib/reviews/published";

export function Reviews({ reviews, path }: { reviews: Awaited<ReturnType<typeof publishedReviewsOf>>; path: string }) {
  const { t, f } = useI18n();
  return (
    <Card title={t("site.nurse.reviews")}>
      {reviews.items.length === 0 && <p className="text-sm">{t("site.nurse.noReviews")}</p>}
      <Rows>
        {reviews.items.map(({ code, rating, body, createdAt }) => (
          <li key={code}>
            <div className="flex items-center justify-between">
              <span role="img" aria-label={t("site.nurse.stars", { rating })} className="flex">
                {[1, 2, 3, 4, 5].map((star) => (
                  <Star key={star} className={clsx("size-4", star <= rating ? "fill-star text-star" : "text-edge")} />
                ))}
              </span>
              <span className="text-muted text-xs">{f.month(createdAt)}</span>
            </div>
            {body && <UserText className="text-sm">{body}</UserText>}
          </li>
        ))}
      </Rows>
      <Pager of={reviews} path={path} />
      <p className="text-muted text-xs">{t("site.nurse.reviewsNote")}</p>
    </Card>
  );
}
