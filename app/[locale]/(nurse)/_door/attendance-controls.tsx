"use client";

import { DoorClosed, LogIn } from "lucide-react";
import { ConfirmButton } from "@/components/form/action-button";
import { DigitsField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Disclosure } from "@/components/ui/disclosure";
import { Notice } from "@/components/ui/notice";
import type { DoorVisit } from "@/lib/visits/door-visits";
import { useOutbox } from "../_device/outbox";

type Props = { visit: DoorVisit; now: Date };

function DoorCodeField() {
  const { t } = useI18n();
  return (
    <DigitsField
      name="doorCode"
      label={t("nurse.visit.doorCode")}
      hint={t("nurse.visit.doorCodeHint")}
      autoComplete="off"
    />
  );
}

export function CheckIn({ visit: { code, checkInOpensAt: opensAt }, now }: Props) {
  const { t, f } = useI18n();
  const { record } = useOutbox();
  if (now < opensAt)
    return <Notice>{t("nurse.visit.opensAt", { when: f.list([f.dayFrom(now, opensAt), f.time(opensAt)]) })}</Notice>;

  return (
    <Form schema="checkInInput" action={(typed) => record(code, { kind: "check_in", fix: null, ...typed })}>
      <div className="flex flex-col">
        <Submit className="mt-2 min-h-14 text-lg">
          <LogIn className="rtl:-scale-x-100" />
          {t("nurse.visit.checkIn")}
        </Submit>
        <Disclosure label={t("nurse.visit.useDoorCode")}>
          <DoorCodeField />
        </Disclosure>
      </div>
    </Form>
  );
}

/** For a nurse who is already in, and whose location did not vouch for her. */
export function LateDoorCode({ visit }: Pick<Props, "visit">) {
  const { t } = useI18n();
  const { record } = useOutbox();
  return (
    <Disclosure label={t("nurse.visit.useDoorCode")}>
      <Form
        schema="doorCodeInput"
        action={(typed) => record(visit.code, { kind: "check_in", fix: null, ...typed })}
        clears="doorCode"
      >
        <DoorCodeField />
        <Submit look="outline">{t("nurse.visit.sendDoorCode")}</Submit>
      </Form>
    </Disclosure>
  );
}

/** Her pay for a closed door rests on a recorded arrival, so it checks her in first if she has not. */
export function NobodyHome({ visit }: Pick<Props, "visit">) {
  const { t } = useI18n();
  const { record } = useOutbox();
  async function report(code: string) {
    const arrival = visit.state === "scheduled" ? await record(code, { kind: "check_in", fix: null }) : null;
    return arrival?.serverError ? arrival : record(code, { kind: "nobody_home", fix: null });
  }
  return (
    <ConfirmButton
      look="quiet"
      className="text-sm"
      icon={<DoorClosed />}
      label={t("nurse.visit.nobodyHome")}
      warning={t("nurse.visit.nobodyHomeHelp")}
      action={report}
      input={visit.code}
    />
  );
}
