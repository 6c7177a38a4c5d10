import { Hourglass } from "lucide-react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge, type Tone } from "@/components/ui/badge";
import type { Messages } from "@/lib/i18n/messages";
import type { DatedCredential } from "@/lib/partners/credentials";

type Standing = keyof Messages["people"]["nurse"]["standing"];

const TONES: Partial<Record<Standing, Tone>> = {
  approved: "good",
  in_review: "waiting",
  rejected: "danger",
  suspended: "danger",
};

export function StandingBadge({ standing }: { standing: Standing }) {
  return <Badge tone={TONES[standing]}>{useI18n().t(`people.nurse.standing.${standing}`)}</Badge>;
}

export function CredentialDates({ credentials }: { credentials: DatedCredential[] }) {
  const { t, f } = useI18n();
  return credentials.map(({ name, validUntil, isEnding }) => {
    const words = validUntil
      ? t("board.list.until", { name: f.text(name), day: f.shortDate(validUntil) })
      : t("board.list.expired", { name: f.text(name) });
    return (
      <p key={name.en} className="text-muted text-xs">
        {isEnding ? (
          <Badge tone="waiting" icon={Hourglass}>
            {words}
          </Badge>
        ) : (
          words
        )}
      </p>
    );
  });
}

export function Rating({
  averageRating: rating,
  totalReviews: count,
}: {
  averageRating: number;
  totalReviews: number;
}) {
  const { t } = useI18n();
  return count > 0 && t("people.nurse.ratingOf", { rating, count });
}
