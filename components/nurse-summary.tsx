import { BadgeCheck, Star } from "lucide-react";
import { useI18n } from "@/components/i18n";
import { Avatar } from "@/components/ui/avatar";
import { Badge } from "@/components/ui/badge";
import type { NurseCard } from "@/lib/search/search-nurses";

type Nurse = Omit<NurseCard, "service" | "worksThatDay">;

function Rating({ averageRating, totalReviews }: Nurse) {
  const { t, f } = useI18n();
  if (totalReviews === 0) return <span className="text-muted text-xs">{t("site.nurse.noReviews")}</span>;
  const rating = f.number(Math.round(averageRating * 10) / 10);
  return (
    <span
      role="img"
      aria-label={t("site.nurse.rating", { rating, count: totalReviews })}
      className="flex items-center gap-1"
    >
      <Star className="size-4 fill-star text-star" />
      <b>{rating}</b>
      <span className="text-muted text-xs">({f.number(totalReviews)})</span>
    </span>
  );
}

export function NurseSummary({ nurse, large }: { nurse: Nurse; large?: boolean }) {
  const { t, f } = useI18n();
  const education = nurse.educationLevel && t(`common.education.${nurse.educationLevel}`);
  return (
    <>
      <div className="flex items-center gap-3">
        <Avatar name={nurse.name} photoUrl={nurse.photoUrl} large={large} />
        <div className="min-w-0 flex-1">
          <div className="flex flex-wrap items-center justify-between gap-x-2">
            <h2 className="font-bold">{nurse.name}</h2>
            <Rating {...nurse} />
          </div>
          <p className="text-muted text-xs">
            {f.list([education, t("site.nurse.experience", { years: nurse.yearsOfExperience })])}
          </p>
        </div>
      </div>
      <div className="flex flex-wrap gap-1.5">
        <Badge tone="good" icon={BadgeCheck}>
          {t("site.nurse.licensed")}
        </Badge>
        {nurse.specializations.map((specialization) => (
          <Badge key={specialization}>{specialization}</Badge>
        ))}
      </div>
    </>
  );
}
