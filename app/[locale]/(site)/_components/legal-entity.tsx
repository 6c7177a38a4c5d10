import { useI18n } from "@/components/hooks/use-i18n";
import { Ltr } from "@/components/ui/facts";
import type { legalEntity } from "@/lib/partners/centers";

/** The seal is a link and not eNamad's image, since no page loads anything from another host. */
export function LegalEntity({
  entity: { name, permitNo, enamad },
}: {
  entity: Awaited<ReturnType<typeof legalEntity>>;
}) {
  const { t, f } = useI18n();
  if (!permitNo && !enamad) return null;
  return (
    <p className="flex flex-wrap gap-x-4 pb-1">
      <bdi>{name}</bdi>
      {permitNo && <span>{t("site.permit", { number: f.digits(permitNo) })}</span>}
      {enamad?.startsWith("https://trustseal.enamad.ir/") ? (
        <a href={enamad} target="_blank" rel="noopener" referrerPolicy="origin" className="underline">
          {t("site.enamad")}
        </a>
      ) : (
        enamad && (
          <span>
            {t("site.enamad")} <Ltr>{f.digits(enamad)}</Ltr>
          </span>
        )
      )}
    </p>
  );
}
