"use client";

import { SlidersHorizontal } from "lucide-react";
import { ActionButton } from "@/components/form/action-button";
import { ChoiceField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import type { ActionResult } from "@/components/form/use-run";
import { useI18n } from "@/components/hooks/use-i18n";
import { Notice } from "@/components/ui/notice";
import { Sheet } from "@/components/ui/sheet";
import type { PushStanding } from "@/lib/notifications/push-devices";
import type { OptionalTopic } from "@/lib/vocabulary/notices";
import { subscribeBrowser } from "./browser-push";
import { chooseTopicsAction, startPushAction, stopPushAction } from "./notice-actions";

function PushSwitch({ serverKey, isOn, isSandbox }: PushStanding) {
  const { t, locale } = useI18n();

  async function turnOn(): Promise<ActionResult<unknown>> {
    const address = isSandbox ? undefined : await subscribeBrowser(serverKey);
    return typeof address === "string" ? { serverError: { code: address } } : startPushAction({ locale, address });
  }

  return (
    <section className="mb-4 flex flex-col gap-2 border-line border-b pb-4">
      <h3 className="font-semibold text-sm">{t("notices.device.title")}</h3>
      <p className="text-muted text-xs">
        {t("notices.device.help")} {isSandbox && t("notices.device.sandbox")}
      </p>
      {isOn && (
        <Notice tone="good" role="status">
          {t("notices.device.isOn")}
        </Notice>
      )}
      <ActionButton action={isOn ? stopPushAction : turnOn} input={{}} look="outline">
        {t(isOn ? "notices.device.turnOff" : "notices.device.turnOn")}
      </ActionButton>
    </section>
  );
}

type Props = { offered: OptionalTopic[]; wanted: OptionalTopic[]; push: PushStanding | null };

export function NoticeChoices({ offered, wanted, push }: Props) {
  const { t } = useI18n();
  return (
    <Sheet title={t("notices.choose")} icon={<SlidersHorizontal />} look="quiet" className="self-start text-sm">
      {(close) => (
        <>
          {push && <PushSwitch {...push} />}
          <Form schema="topicsInput" action={chooseTopicsAction} defaults={{ wanted }} onDone={close} draft={false}>
            <ChoiceField
              name="wanted"
              multiple
              label={t("notices.topics.label")}
              hint={t("notices.topics.help")}
              choices={offered.map((value) => ({ value, label: t(`notices.topics.${value}`) }))}
            />
            <Submit>{t("notices.topics.save")}</Submit>
          </Form>
        </>
      )}
    </Sheet>
  );
}
