import { LogOut } from "lucide-react";
import { useRef } from "react";
import { TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Notice } from "@/components/ui/notice";
import { Sheet } from "@/components/ui/sheet";
import type { DoorVisit } from "@/lib/visits/door-visits";
import { useOutbox } from "../_device/outbox";
import { Unanswered } from "./unanswered";

const EARLY_MS = 30 * 60_000;

/** It asks, and never blocks. */
export function CheckOutSheet({ visit, now }: { visit: DoorVisit; now: Date }) {
  const { t } = useI18n();
  const { record } = useOutbox();
  const handedOver = useRef<string>(null);

  async function leave({ notes }: { notes?: string | null }) {
    if (notes?.trim() && notes !== handedOver.current) {
      const { serverError } = await record(visit.code, { kind: "handover", notes });
      if (!serverError) handedOver.current = notes;
    }
    return record(visit.code, { kind: "check_out", fix: null });
  }

  return (
    <Sheet
      className="min-h-14"
      title={t("nurse.visit.checkOut")}
      label={t("shift.out.open")}
      icon={<LogOut className="rtl:-scale-x-100" />}
    >
      {(close) => (
        <Form schema="handoverForm" action={leave} draft={`handover ${visit.code}`} onDone={close}>
          {visit.endsAt.getTime() - now.getTime() > EARLY_MS && (
            <Notice tone="waiting">{t("nurse.visit.leavingEarly")}</Notice>
          )}
          {visit.record && <Unanswered visit={visit} record={visit.record} now={now} />}
          <TextArea name="notes" rows={3} label={t("shift.out.handover")} hint={t("shift.out.handoverHint")} optional />
          <Submit>{t("nurse.visit.checkOut")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
