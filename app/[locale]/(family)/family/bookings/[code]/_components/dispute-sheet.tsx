"use client";

import { ChoiceField, TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { DISPUTE_REASONS } from "@/lib/vocabulary/visits";
import { disputeAction } from "../../../actions";

/** A visit that is under way has no `until` yet. */
export function DisputeSheet({ visit, until }: { visit: string; until?: Date }) {
  const { t, f } = useI18n();
  const reasons = DISPUTE_REASONS.map((value) => ({ value, label: t(`refunds.dispute.reason.${value}`) }));
  return (
    <Sheet
      look="quiet"
      className="-ms-2 self-start px-2! text-xs"
      title={t("refunds.dispute.title")}
      label={until ? t("refunds.dispute.until", { day: f.day(until) }) : t("refunds.dispute.now")}
    >
      {(close) => (
        <Form schema="disputeInput" action={disputeAction} defaults={{ code: visit }} onDone={close}>
          <p className="text-muted text-sm">
            {until ? t("refunds.dispute.help", { deadline: f.dayAndTime(until) }) : t("refunds.dispute.nowHelp")}
          </p>
          <ChoiceField name="reason" label={t("refunds.dispute.what")} choices={reasons} />
          <TextArea name="body" rows={4} label={t("refunds.dispute.body")} />
          <Submit>{t("refunds.dispute.send")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
