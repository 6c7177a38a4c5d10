import { useI18n } from "@/components/hooks/use-i18n";
import { Card } from "@/components/ui/card";
import { Fact, Facts, Ltr } from "@/components/ui/facts";
import { Picture } from "@/components/ui/picture";
import { formatterFor } from "@/lib/i18n/format";
import type { FileLink } from "@/lib/verification/files";
import type { Review } from "@/lib/verification/review-queue";
import { PdfFrame } from "./pdf-frame";

export function Document({ file, number }: { file: FileLink; number: number }) {
  const { t } = useI18n();
  const title = t("review.page", { number });
  const openLink = (
    <a href={file.url} target="_blank" rel="noreferrer" className="font-semibold text-primary text-sm">
      {t("review.openFile")}
    </a>
  );
  return (
    <Card title={title} aside={openLink}>
      {file.contentType === "application/pdf" ? (
        <PdfFrame url={file.url} title={title} otherwise={t("common.file.pdf")} />
      ) : (
        <Picture src={file.url} alt={title} className="max-h-[70vh] w-full rounded-control bg-sand object-contain" />
      )}
    </Card>
  );
}

export function Identity({ review: { person, nurseName, isIdentity } }: { review: Review }) {
  const { t, f } = useI18n();
  const faces = [
    [t("review.selfie"), person.selfie?.url],
    [t("review.photo"), person.photoUrl],
  ] as const;
  return (
    <Card title={t(isIdentity ? "review.claimedIdentity" : "review.identity")}>
      <div className="flex flex-wrap gap-3">
        {faces.map(
          ([label, url]) =>
            url && (
              <figure key={label} className="text-center text-muted text-xs">
                <Picture src={url} alt="" className="size-28 rounded-control object-cover" />
                <figcaption>{label}</figcaption>
              </figure>
            ),
        )}
        <div className="min-w-52 max-w-sm flex-1">
          <Facts>
            <Fact label={t("review.nurse")} strong>
              {nurseName}
            </Fact>
            {person.nationalId && (
              <Fact label={t("common.nationalId")}>
                <Ltr>{f.digits(person.nationalId)}</Ltr>
              </Fact>
            )}
            {/* Jalali in either language, as it is on the document. */}
            {person.birthDate && (
              <Fact label={t("common.birthDate")}>
                <bdi>{formatterFor("fa").shortDate(person.birthDate)}</bdi>
              </Fact>
            )}
            {person.gender && <Fact label={t("common.gender.label")}>{t(`common.gender.${person.gender}`)}</Fact>}
          </Facts>
        </div>
      </div>
    </Card>
  );
}
