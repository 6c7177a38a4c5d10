"use client";

import { Siren } from "lucide-react";
import { ChoiceField, TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { closeIncidentInput, incidentNoteInput, reclassifyInput, staffReportInput } from "@/lib/incidents/inputs";
import type { IncidentSummary } from "@/lib/incidents/queue";
import { INCIDENT_OUTCOMES, INCIDENT_SEVERITIES, NAMED_KINDS } from "@/lib/vocabulary/incidents";
import { closeIncidentAction, noteIncidentAction, openIncidentAction, reclassifyIncidentAction } from "../actions";

function KindAndSeverity() {
  const { t } = useI18n();
  const kinds = [...NAMED_KINDS, "unknown" as const].map((value) => ({ value, label: t(`emergency.kind.${value}`) }));
  const severities = INCIDENT_SEVERITIES.map((value) => ({ value, label: t(`incidents.severity.${value}`) }));
  return (
    <>
      <ChoiceField name="kind" label={t("incidents.column.kind")} choices={kinds} />
      <ChoiceField name="severity" label={t("incidents.column.severity")} choices={severities} />
    </>
  );
}

export function ReportSheet({ booking }: { booking: string }) {
  const { t } = useI18n();
  return (
    <Sheet look="danger" className="text-sm" title={t("incidents.report")} icon={<Siren />}>
      {(close) => (
        <Form schema={staffReportInput} action={openIncidentAction} defaults={{ booking }} onDone={close}>
          <KindAndSeverity />
          <TextArea name="words" label={t("incidents.words")} hint={t("incidents.reportHelp")} />
          <Submit>{t("incidents.report")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}

export function ReclassifySheet(incident: Pick<IncidentSummary, "code" | "kind" | "severity">) {
  const { t } = useI18n();
  return (
    <Sheet look="quiet" className="text-sm" title={t("incidents.reclassify")}>
      {(close) => (
        <Form schema={reclassifyInput} action={reclassifyIncidentAction} defaults={incident} onDone={close}>
          <KindAndSeverity />
          <Submit>{t("common.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}

export function CloseSheet({ code }: { code: string }) {
  const { t } = useI18n();
  const outcomes = INCIDENT_OUTCOMES.map((value) => ({ value, label: t(`emergency.outcome.${value}`) }));
  return (
    <Sheet title={t("incidents.close")}>
      {(close) => (
        <Form schema={closeIncidentInput} action={closeIncidentAction} defaults={{ code }} onDone={close}>
          <ChoiceField name="outcome" label={t("incidents.column.outcome")} choices={outcomes} />
          <TextArea name="words" label={t("incidents.closeWords")} hint={t("incidents.closeHint")} />
          <Submit>{t("incidents.close")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}

export function NoteForm({ code }: { code: string }) {
  const { t } = useI18n();
  return (
    <Form schema={incidentNoteInput} action={noteIncidentAction} defaults={{ code }} clears="words" className="gap-2!">
      <TextArea name="words" label={t("incidents.note")} />
      <Submit look="outline" className="self-start text-sm">
        {t("incidents.addNote")}
      </Submit>
    </Form>
  );
}
