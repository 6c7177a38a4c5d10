"use client";

import { LifeBuoy } from "lucide-react";
import { ChoiceField, TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";
import { HELP_TOPICS } from "@/lib/vocabulary/support";
import { askForHelpAction } from "./actions";

export function AskForHelp({ booking }: { booking?: string }) {
  const { t } = useI18n();
  const topics = HELP_TOPICS.map((value) => ({ value, label: t(`tickets.topic.${value}`) }));
  return (
    <Sheet title={t("tickets.askForHelp")} icon={<LifeBuoy />}>
      {() => (
        <Form schema="newTicketInput" action={askForHelpAction} defaults={booking ? { booking, topic: "booking" } : {}}>
          <ChoiceField name="topic" label={t("tickets.about")} choices={topics} />
          <TextArea name="body" rows={4} label={t("tickets.body")} hint={t("tickets.intro.support")} />
          <Submit>{t("tickets.send")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
