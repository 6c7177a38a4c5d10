"use client";

import { TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import type { ActionResult } from "@/components/form/use-run";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import type { Entry } from "@/lib/care-rules/plan";
import { EntryBody } from "./entries";

export type Retract = (entry: Entry, words: string) => Promise<ActionResult<unknown>>;

export function RetractSheet({ entry, retract }: { entry: Entry; retract: Retract }) {
  const { t } = useI18n();
  if (!entry.isMine || entry.isCorrected || entry.kind === "retraction") return null;
  return (
    <Sheet look="quiet" className="px-0! text-xs" title={t("care.retract.title")}>
      {(close) => (
        <Form schema="retractionForm" action={({ words }) => retract(entry, words)} draft={false} onDone={close}>
          <EntryBody entry={entry} />
          <TextArea name="words" label={t("care.retract.why")} hint={t("care.retract.hint")} />
          <Submit>{t("care.retract.save")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
