"use client";

import { Eye } from "lucide-react";
import { useState } from "react";
import { EntryList } from "@/components/care/entries";
import { PlanSummary } from "@/components/care/plan-items";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { UserText } from "@/components/ui/facts";
import type { revealCare } from "@/lib/reports/reveal-care";
import { revealCareAction } from "../../actions";

/** Nothing clinical is in the page until it is asked for, so opening a booking is not a clinical read. */
export function RevealCare({ code }: { code: string }) {
  const { t } = useI18n();
  const [care, setCare] = useState<Awaited<ReturnType<typeof revealCare>>>();
  if (!care) {
    return (
      <Card>
        <ActionButton look="outline" action={revealCareAction} input={{ code }} onDone={setCare}>
          <Eye />
          {t("story.reveal")}
        </ActionButton>
        <p className="text-muted text-xs">{t("story.revealHelp")}</p>
      </Card>
    );
  }
  return (
    <>
      <Card title={care.patientName}>
        <UserText className="text-muted text-sm">{care.addressLine}</UserText>
        {care.notes && <UserText className="text-sm">{care.notes}</UserText>}
      </Card>
      <Card title={t("plan.title")}>
        <PlanSummary plan={care.plan} now={care.readAt} />
        <ButtonLink look="outline" href={`/admin/patients/${care.patient}`}>
          {t("incidents.openRecord")}
        </ButtonLink>
      </Card>
      {care.careNotes.length > 0 && (
        <Card title={t("care.history")}>
          <EntryList entries={care.careNotes} />
        </Card>
      )}
    </>
  );
}
