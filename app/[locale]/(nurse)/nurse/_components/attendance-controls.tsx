"use client";

import { LogIn, LogOut } from "lucide-react";
import { ActionButton, ConfirmButton } from "@/components/form/action-button";
import { DigitsField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/i18n";
import { useRefreshAt } from "@/components/live/countdown";
import { locate } from "@/components/locate";
import { Disclosure } from "@/components/ui/disclosure";
import { Notice } from "@/components/ui/notice";
import { checkInInput } from "@/lib/visits/inputs";
import { checkInAction, checkOutAction } from "../actions";

/** She is at the door. Past this, she goes in without a location. */
const LOCATE_SECONDS = 5;
const EARLY_MS = 30 * 60_000;

const located = async <Input,>(input: Input) => ({ ...input, fix: await locate(LOCATE_SECONDS) });

export function CheckIn({ code, opensAt, now }: { code: string; opensAt: Date; now: Date }) {
  const { t, f } = useI18n();
  useRefreshAt(opensAt, now);
  if (now < opensAt)
    return <Notice>{t("nurse.visit.opensAt", { when: f.list([f.dayFrom(now, opensAt), f.time(opensAt)]) })}</Notice>;

  return (
    <Form
      schema={checkInInput}
      action={async (input) => checkInAction(await located(input))}
      defaults={{ code, fix: null }}
    >
      <div className="flex flex-col">
        <Submit className="mt-2 min-h-14 text-lg">
          <LogIn className="rtl:-scale-x-100" />
          {t("nurse.visit.checkIn")}
        </Submit>
        <Disclosure label={t("nurse.visit.useDoorCode")}>
          <DigitsField
            name="doorCode"
            label={t("nurse.visit.doorCode")}
            hint={t("nurse.visit.doorCodeHint")}
            autoComplete="off"
          />
        </Disclosure>
      </div>
    </Form>
  );
}

/** It appears where the check-in button was, so leaving early takes a second tap. */
export function CheckOut({ code, endsAt, now }: { code: string; endsAt: Date; now: Date }) {
  const { t } = useI18n();
  const isEarly = useRefreshAt(endsAt, now) > EARLY_MS;
  const button = {
    action: async (input: { code: string }) => checkOutAction(await located(input)),
    input: { code },
    className: "min-h-14 text-lg",
  };

  if (isEarly)
    return <ConfirmButton {...button} label={t("nurse.visit.checkOut")} warning={t("nurse.visit.leavingEarly")} />;
  return (
    <ActionButton {...button}>
      <LogOut className="rtl:-scale-x-100" />
      {t("nurse.visit.checkOut")}
    </ActionButton>
  );
}
