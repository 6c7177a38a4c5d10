import { clsx } from "clsx";
import { Star } from "lucide-react";
import type { ReactNode } from "react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { UserText } from "@/components/ui/facts";
import type { Localized } from "@/lib/i18n/locales";

export const RATINGS = [1, 2, 3, 4, 5];

export const starClass = (isLit: boolean) => (isLit ? "fill-star text-star" : "text-edge");

type Props = { review: { rating: number; body: string | null; tags?: Localized[] }; aside?: ReactNode };

export function Review({ review: { rating, body, tags = [] }, aside }: Props) {
  const { t, f } = useI18n();
  return (
    <div className="flex flex-col gap-1.5">
      <div className="flex items-center justify-between gap-2">
        <span role="img" aria-label={t("ratings.stars", { rating })} className="flex">
          {RATINGS.map((star) => (
            <Star key={star} className={clsx("size-4", starClass(star <= rating))} />
          ))}
        </span>
        <span className="text-muted text-xs">{aside}</span>
      </div>
      {body && <UserText className="text-sm">{body}</UserText>}
      {tags.length > 0 && (
        <p className="flex flex-wrap gap-1">
          {tags.map((tag) => (
            <Badge key={tag.en}>{f.text(tag)}</Badge>
          ))}
        </p>
      )}
    </div>
  );
}
