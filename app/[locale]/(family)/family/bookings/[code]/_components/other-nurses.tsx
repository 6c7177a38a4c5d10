import { getI18n } from "@/app/_server/pages";
import { ResultCards } from "@/components/nurse/result-cards";
import { ButtonLink } from "@/components/ui/button";
import { withQuery } from "@/components/ui/link";
import type { FamilyRequest } from "@/lib/booking/family-requests";
import { similarNurses } from "@/lib/booking/repeat-request";
import type { FamilyContext } from "@/lib/platform/context";

/** The request form for a service, filled in from an earlier request. */
export const requestAgain = (variant: string, from: string) => withQuery(`/family/request/${variant}`, { from });

export async function OtherNurses({
  ctx,
  request,
  isCover,
}: {
  ctx: FamilyContext;
  request: FamilyRequest;
  isCover?: boolean;
}) {
  const [{ t }, nurses] = await Promise.all([getI18n(), similarNurses(ctx, request.code)]);
  const gender = request.requiredGender === "any" ? null : request.requiredGender;
  return (
    <>
      {nurses.length > 0 && (
        <div className="px-1">
          <h2 className="font-bold">{t(isCover ? "family.booking.cover" : "family.booking.similar")}</h2>
          <p className="text-muted text-xs">{t(isCover ? "family.booking.coverHelp" : "family.booking.similarHelp")}</p>
        </div>
      )}
      <ResultCards
        nurses={nurses.map((nurse) => ({ ...nurse, href: requestAgain(nurse.variantCode, request.code) }))}
      />
      <ButtonLink
        look={nurses.length > 0 ? "outline" : "primary"}
        href={withQuery("/search", { city: request.citySlug, category: request.service.categorySlug, gender })}
      >
        {t("family.booking.findAnother")}
      </ButtonLink>
    </>
  );
}
