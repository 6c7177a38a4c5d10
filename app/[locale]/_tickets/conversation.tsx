"use client";

import { useEffect, useRef } from "react";
import { useWatch } from "react-hook-form";
import { SwitchField, TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import { usePoll } from "@/components/live/use-poll";
import { Notice } from "@/components/ui/notice";
import type { Thread } from "@/lib/support/messages";
import { markThreadReadAction, sendMessageAction } from "./actions";
import { Message } from "./message";

const POLL_SECONDS = 5;

/** The button says which of the two it is about to do. */
function Send() {
  const { t } = useI18n();
  const isInternal = useWatch({ name: "isInternal" });
  return (
    <Submit look={isInternal ? "outline" : "primary"}>{t(isInternal ? "tickets.saveNote" : "tickets.send")}</Submit>
  );
}

export function Conversation({ thread, isStaff = false }: { thread: Thread; isStaff?: boolean }) {
  const { t } = useI18n();
  const { data, isFailing } = usePoll(`/api/tickets/${thread.code}`, thread, POLL_SECONDS);
  const { code, category, status, messages, unread } = data;
  const latest = messages.at(-1)?.code;
  const end = useRef<HTMLDivElement>(null);

  useEffect(() => {
    if (latest) end.current?.scrollIntoView({ block: "nearest" });
  }, [latest]);

  useEffect(() => {
    // If this is lost on the way, the messages just stay unread.
    if (latest && unread > 0) markThreadReadAction({ code, message: latest }).catch(() => {});
  }, [code, latest, unread]);

  return (
    <>
      <div role="log" aria-label={t("tickets.conversation")} className="flex flex-col gap-2">
        {messages.map((message) => (
          <Message key={message.code} message={message} />
        ))}
      </div>
      {isFailing && (
        <Notice role="status" tone="waiting">
          {t("tickets.cutOff")}
        </Notice>
      )}
      <div ref={end} className="mt-auto scroll-mb-20 rounded-card border border-line bg-card p-3 md:mt-0">
        {category === "coordination" && status === "closed" && !isStaff ? (
          <Notice>{t("tickets.ended")}</Notice>
        ) : (
          <Form schema="messageInput" action={sendMessageAction} defaults={{ code }} clears="body" className="gap-2!">
            <TextArea name="body" label={t("tickets.body")} />
            {isStaff && <SwitchField name="isInternal" label={t("tickets.asInternal")} />}
            <Send />
          </Form>
        )}
      </div>
    </>
  );
}
