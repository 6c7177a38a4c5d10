"use client";

import { Check } from "lucide-react";
import type { ComponentProps } from "react";
import { ActionButton } from "@/components/form/action-button";
import { ChoiceField, TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import type { ActionResult } from "@/components/form/use-run";
import { useI18n } from "@/components/hooks/use-i18n";
import { Disclosure } from "@/components/ui/disclosure";
import { Notice } from "@/components/ui/notice";
import { Sheet } from "@/components/ui/sheet";
import { doseWarnings } from "@/lib/care-rules/dose-warnings";
import type { Entry, Plan } from "@/lib/care-rules/plan";
import type { Order, Slot } from "@/lib/care-rules/slots";
import { itemInWords } from "@/lib/care-rules/words";
import { type DoseWarning, SKIP_REASONS, type SkipReason } from "@/lib/vocabulary/care";
import { EntryList } from "./entries";
import { type Retract, RetractSheet } from "./retract-sheet";

/** A slot, or an order that has none: then it has no instant, and its answers are the last day's. */
export type Dose = Pick<Slot, "item" | "label" | "answers"> & Partial<Pick<Slot, "dueAt">>;

export type Answer = {
  item: string;
  label: string;
  due?: number;
  skipped?: SkipReason;
  minutesAgo?: number;
  words?: string | null;
};

/** What a nurse's phone and the family's page each know, and how each sends what is done. */
export type Giver = {
  plan: Plan;
  entries: Entry[];
  now: Date;
  answer: (kind: "dose" | "task", answer: Answer) => Promise<ActionResult<unknown>>;
  retract: Retract;
};

export const isOrder = (item: Dose["item"]): item is Order => item.content.kind === "medicine";

export const warningsFor = (giver: Giver, { item, dueAt }: Dose, at = giver.now) =>
  isOrder(item) ? doseWarnings(giver, item, { dueAt: dueAt ?? null, at }) : [];

export const send = (giver: Giver, { item, label, dueAt }: Dose, more: Partial<Answer> = {}) =>
  giver.answer(isOrder(item) ? "dose" : "task", { item: item.code, label, due: dueAt?.getTime(), ...more });

export function Warnings({ warnings }: { warnings: DoseWarning[] }) {
  const { t } = useI18n();
  if (warnings.length === 0) return null;
  return (
    <Notice role="alert" tone="danger" title={t("care.dose.check")}>
      {warnings.map((warning) => (
        <p key={warning} className="font-bold">
          {t(`care.warning.${warning}`)}
        </p>
      ))}
      <p>{t("care.dose.warnHelp")}</p>
    </Notice>
  );
}

type Props = { giver: Giver; dose: Dose; caution?: string };

function SkipForm({ giver, dose, onDone }: Props & { onDone: () => void }) {
  const { t } = useI18n();
  return (
    <Form schema="skipForm" action={(typed) => send(giver, dose, typed)} draft={false} onDone={onDone}>
      <ChoiceField
        name="skipped"
        label={t("care.dose.why")}
        choices={SKIP_REASONS.map((value) => ({ value, label: t(`care.skipped.${value}`) }))}
      />
      <TextArea name="words" label={t("care.dose.words")} optional />
      <Submit>{t("care.dose.saveSkip")}</Submit>
    </Form>
  );
}

/** For an as-needed dose that is recorded afterwards. */
const EARLIER_MINUTES = [30, 60, 120];

function Give({ giver, dose, caution, onDone }: Props & { onDone: () => void }) {
  const { t, f } = useI18n();
  const { item, dueAt } = dose;
  const warnings = warningsFor(giver, dose);
  const yes = !isOrder(item) ? "did" : warnings.length > 0 ? "gaveAnyway" : "gave";
  const minutesSince = (instant: Date) => Math.floor((giver.now.getTime() - instant.getTime()) / 60_000);
  const earlier = dueAt ? [dueAt] : EARLIER_MINUTES.map((minutes) => new Date(giver.now.getTime() - minutes * 60_000));
  // Only times that would themselves be in order, so that this is no way past a warning unread.
  const times = earlier.filter(
    (at) => isOrder(item) && minutesSince(at) >= 15 && warningsFor(giver, dose, at).length === 0,
  );
  return (
    <>
      <Warnings warnings={warnings} />
      {caution && warnings.length === 0 && <Notice tone="waiting">{caution}</Notice>}
      <ActionButton
        look={warnings.length > 0 ? "danger" : "primary"}
        action={() => send(giver, dose)}
        input={null}
        onDone={onDone}
      >
        <Check />
        {t(`care.dose.${yes}`)}
      </ActionButton>
      <div className="grid auto-cols-fr grid-flow-col gap-2 text-sm empty:hidden">
        {times.map((at, index) => (
          <ActionButton
            // biome-ignore lint/suspicious/noArrayIndexKey: each keeps its place while its time moves on.
            key={index}
            look="outline"
            className="px-1!"
            action={(minutesAgo) => send(giver, dose, { minutesAgo })}
            input={minutesSince(at)}
            onDone={onDone}
          >
            {t("care.dose.gaveOnTime", { time: f.time(at) })}
          </ActionButton>
        ))}
      </div>
    </>
  );
}

type Button = Pick<ComponentProps<typeof Sheet>, "look" | "className" | "label">;

/** Only why it was not given. */
export function SkipSheet({ giver, dose, ...button }: Props & Button) {
  return (
    <Sheet title={dose.label} {...button}>
      {(close) => <SkipForm giver={giver} dose={dose} onDone={close} />}
    </Sheet>
  );
}

/** All that can be done about one dose or task. Every warning comes before the button that records it. */
export function DoseSheet({ giver, dose, caution, ...button }: Props & Button) {
  const i18n = useI18n();
  const { t, f } = i18n;
  const { item, dueAt, answers } = dose;
  const isDone = dueAt !== undefined && answers.some(({ details }) => !details.skipped);
  return (
    <Sheet title={f.list([dose.label, isOrder(item) && dueAt && f.time(dueAt)])} {...button}>
      {(close) => (
        <div className="flex flex-col gap-3">
          <p className="text-muted text-sm">{itemInWords(item.content, i18n)[1]}</p>
          {answers.length > 0 && (
            <EntryList entries={answers} after={(entry) => <RetractSheet entry={entry} retract={giver.retract} />} />
          )}
          {!isDone && <Give {...{ giver, dose, caution }} onDone={close} />}
          {isDone && isOrder(item) && (
            <Disclosure label={t("care.dose.gaveAgain")}>
              <Give giver={giver} dose={dose} onDone={close} />
            </Disclosure>
          )}
          {dueAt && answers.length === 0 && (
            <Disclosure label={t(isOrder(item) ? "care.notGiven" : "care.notDone")}>
              <SkipForm giver={giver} dose={dose} onDone={close} />
            </Disclosure>
          )}
          {isOrder(item) && <p className="text-muted text-xs">{t("care.dose.noAdvice")}</p>}
        </div>
      )}
    </Sheet>
  );
}
