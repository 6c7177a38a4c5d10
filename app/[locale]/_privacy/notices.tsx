import { FileText } from "lucide-react";
import { getI18n } from "@/app/_server/pages";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { ButtonLink } from "@/components/ui/button";
import { isolated } from "@/components/ui/facts";
import { Link, TEXT_LINK } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { patientsAwaitingConsent } from "@/lib/families/consent";
import { documentsToAccept } from "@/lib/legal/acceptance";
import type { FamilyContext, UserContext } from "@/lib/platform/context";
import { myErasures, type PendingErasure } from "@/lib/privacy/standing";
import { DOCUMENT_PATHS } from "@/lib/vocabulary/privacy";
import { acceptDocumentsAction, bringPatientBackAction, keepAccountAction } from "./actions";
import { ConsentSheet } from "./consent-sheet";

// Each is a notice on a page that works without it, so that none stands between anybody and a visit.

export async function DocumentsToAccept({ ctx }: { ctx: UserContext }) {
  const [{ t }, documents] = await Promise.all([getI18n(), documentsToAccept(ctx)]);
  if (documents.length === 0) return null;
  const shown = documents.map(({ kind, version }) => ({ kind, version }));
  const isUpdate = documents.every((document) => document.isUpdate);
  return (
    <Notice tone="waiting" icon={FileText} title={t(isUpdate ? "privacy.ask.updated" : "privacy.ask.first")}>
      <div className="flex flex-wrap gap-x-4">
        {documents.map(({ kind }) => (
          <Link key={kind} href={DOCUMENT_PATHS[kind]} className={`${TEXT_LINK} flex min-h-12 items-center`}>
            {t(`legal.kind.${kind}`)}
          </Link>
        ))}
      </div>
      <ActionButton look="outline" action={acceptDocumentsAction} input={{ shown }}>
        {t("privacy.ask.accept")}
      </ActionButton>
    </Notice>
  );
}

export async function ConsentsToGive({ ctx }: { ctx: FamilyContext }) {
  const [{ t }, patients] = await Promise.all([getI18n(), patientsAwaitingConsent(ctx)]);
  return patients.map(({ code, name }) => (
    <Notice key={code} tone="waiting" icon={FileText} title={t("privacy.ask.patient", { name: isolated(name) })}>
      <ConsentSheet code={code} />
    </Notice>
  ));
}

export function ErasureNotice({ erasure }: { erasure: PendingErasure }) {
  const { patient, dueAt, isDue, delays, ibanPages } = erasure;
  const { t, f } = useI18n();
  const facts = { name: isolated(patient?.name ?? ""), day: f.date(dueAt) };
  const isLate = isDue && delays.length > 0;
  const title = t(`privacy.pending.${patient ? "patient" : "account"}${isLate ? "Late" : ""}`, facts);
  return (
    <Notice tone="danger" title={title}>
      {delays.length > 0 && (
        <>
          <p>{t("privacy.pending.first")}</p>
          <ul className="list-disc ps-5">
            {delays.map((delay) => (
              <li key={delay}>{t(`privacy.delay.${delay}`)}</li>
            ))}
          </ul>
        </>
      )}
      {ibanPages.map((page) => (
        <ButtonLink key={page} href={page}>
          {t("privacy.pending.giveIban")}
        </ButtonLink>
      ))}
      {patient ? (
        <ActionButton look="outline" action={bringPatientBackAction} input={{ code: patient.code }}>
          {t("privacy.pending.bringBack")}
        </ActionButton>
      ) : (
        <ActionButton look="outline" action={keepAccountAction} input={{}}>
          {t("privacy.pending.keepAccount")}
        </ActionButton>
      )}
    </Notice>
  );
}

/** `ofAccount` leaves out patients, whom a family that has just lost one need not meet on its first page. */
export async function PendingErasures({ ctx, ofAccount }: { ctx: UserContext; ofAccount?: boolean }) {
  const erasures = (await myErasures(ctx)).filter(({ patient }) => !(ofAccount && patient));
  return erasures.map((erasure) => <ErasureNotice key={erasure.code} erasure={erasure} />);
}
