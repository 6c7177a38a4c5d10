"use client";

import { TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { rejectAction } from "../../../actions";

export function Reject({ code }: { code: string }) {
  const { t } = useI18n();
  return (
    <Sheet label={t("nurse.request.reject")} title={t("nurse.request.rejectTitle")}>
      {(close) => (
        <Form schema="rejectInput" action={rejectAction} defaults={{ code }} onDone={close}>
          <TextArea
            name="reason"
            label={t("nurse.request.rejectReason")}
            hint={t("nurse.request.rejectReasonHint")}
            optional
          />
          <Submit look="danger">{t("nurse.request.rejectTitle")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
