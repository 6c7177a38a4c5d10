"use client";

import clsx from "clsx";
import { millisecondsInDay } from "date-fns/constants";
import { Check, CircleHelp, ClipboardList, Clock, type LucideIcon, Pill, TriangleAlert, X } from "lucide-react";
import { type I18n, useI18n } from "@/components/hooks/use-i18n";
import { Badge, TONES, type Tone } from "@/components/ui/badge";
import { allowedFrom } from "@/lib/care-rules/dose-warnings";
import { medicineLabel } from "@/lib/care-rules/plan";
import { type Doubt, isRunning, type Slot, type SlotState, unslottedOrders, wasGiven } from "@/lib/care-rules/slots";
import { shiftDay, tehranDay } from "@/lib/iran";
import { type Dose, DoseSheet, type Giver, isOrder } from "./dose-sheet";

type Known = Pick<Giver, "plan" | "entries" | "now">;
type Line = { dose: Dose; icon: LucideIcon; tone: Tone; under: string; status: string | null; caution?: string };

/** `hasNurse` is false for a dose that falls to the family, which need not note it. */
export type ListedSlot = { slot: Slot; state: SlotState; doubt?: Doubt; hasNurse?: boolean };

function timeFrom(now: Date, at: Date, { t, f }: I18n): string {
  if (tehranDay(at) === tehranDay(now)) return f.time(at);
  return `${tehranDay(at) === shiftDay(tehranDay(now), -1) ? t("care.dose.yesterday") : f.dayFrom(now, at)} ${f.time(at)}`;
}

function lineOfSlot(listed: ListedSlot, { now, entries }: Known, i18n: I18n): Line {
  const { slot, state, hasNurse } = listed;
  const doubt = slot.mayBeLost ? "lost" : listed.doubt;
  const { t, f } = i18n;
  const { item, answers, dueAt } = slot;
  const isTimed = item.content.kind === "medicine" || item.content.times.length > 0;
  const under = f.list([
    isTimed ? timeFrom(now, dueAt, i18n) : t("plan.eachVisit"),
    isOrder(item) && item.content.dose,
  ]);
  const given = answers.findLast(({ details }) => !details.skipped);
  // The other of two doses may since have been withdrawn.
  const isDouble =
    entries.filter(
      (entry) =>
        wasGiven(entry) &&
        entry.dueAt?.getTime() === dueAt.getTime() &&
        (entry.item === item.code || entry.item === item.replaces),
    ).length > 1;
  const [flag] = answers
    .flatMap(({ details }) => details.warnings ?? [])
    .filter((warning) => warning !== "second" || isDouble);
  const skipped = answers.at(-1)?.details.skipped;
  const looks: Record<SlotState, [LucideIcon, Tone, string | null]> = {
    done: flag
      ? [TriangleAlert, "danger", t(`care.flag.${flag}`)]
      : [
          Check,
          "good",
          t(isOrder(item) ? "care.dose.givenAt" : "care.dose.doneAt", { time: f.time(given?.writtenAt ?? dueAt) }),
        ],
    skipped: [
      X,
      "waiting",
      f.list([t(isOrder(item) ? "care.notGiven" : "care.notDone"), skipped && t(`care.skipped.${skipped}`)]),
    ],
    coming: [isOrder(item) ? Clock : ClipboardList, "neutral", null],
    due: isTimed ? [Clock, "waiting", t("care.dose.due")] : [ClipboardList, "neutral", null],
    unrecorded: [Clock, hasNurse === false ? "neutral" : "waiting", t("care.dose.unrecorded")],
    unknown: [
      CircleHelp,
      doubt && doubt !== "unknown" ? "waiting" : "neutral",
      t(doubt === "lost" ? "care.dose.lost" : "care.dose.unknown"),
    ],
  };
  const [icon, tone, status] = looks[state];
  const caution = doubt ? t(`care.dose.${doubt}Help`) : hasNurse ? t("care.dose.nurseHasIt") : undefined;
  return { dose: slot, icon, tone, under, status, caution };
}

function linesOfOrders({ plan, entries, now }: Known, i18n: I18n): Line[] {
  const { t, f } = i18n;
  const isWithinADay = (instant: Date) => now.getTime() - instant.getTime() < millisecondsInDay;
  return unslottedOrders(plan, now).map((item) => {
    const answers = entries
      .filter((entry) => wasGiven(entry) && entry.item === item.code && isWithinADay(entry.writtenAt))
      .sort((a, b) => a.writtenAt.getTime() - b.writtenAt.getTime());
    const [last, from] = [answers.at(-1), allowedFrom(plan, entries, item, now)];
    const dose = { item, answers, label: medicineLabel(item.content) };
    const lastTime = last && t("care.dose.last", { time: timeFrom(now, last.writtenAt, i18n) });
    if (!isRunning(item, now))
      return { dose, icon: X, tone: "neutral", under: f.list([lastTime]), status: t("care.dose.stopped") };
    return {
      ...{ dose, icon: Pill, tone: from ? "waiting" : "neutral" },
      under: f.list([t("care.dose.asNeeded"), lastTime]),
      status: from && t("care.dose.allowedFrom", { time: timeFrom(now, from, i18n) }),
      caution: plan.lost?.some(({ endsAt }) => isWithinADay(endsAt)) ? t("care.dose.lostHelp") : undefined,
    };
  });
}

function LineBody({ line: { dose, icon: Icon, tone, under, status } }: { line: Line }) {
  return (
    <span className="flex w-full min-w-0 items-center gap-2.5 py-1 text-sm">
      <span className={clsx("grid size-8 shrink-0 place-items-center rounded-full", TONES[tone])}>
        <Icon className="size-4" />
      </span>
      <span className="min-w-0 flex-1 leading-normal">
        <bdi className="font-semibold">{dose.label}</bdi>
        <span className="block text-muted text-xs leading-normal">{under}</span>
      </span>
      {status && (
        <span className="max-w-2/5 shrink-0">
          <Badge tone={tone}>{status}</Badge>
        </span>
      )}
    </span>
  );
}

type Props = { slots: ListedSlot[]; known: Known; giver?: Giver; withAsNeeded?: boolean };

/** Each row opens its dose, for somebody who can record one. */
export function DoseRows({ slots, known, giver, withAsNeeded = true }: Props) {
  const i18n = useI18n();
  const lines = [
    ...slots.map((listed) => lineOfSlot(listed, known, i18n)),
    ...(withAsNeeded ? linesOfOrders(known, i18n) : []),
  ];
  return (
    <ul className="-my-1.5 divide-y divide-line empty:hidden">
      {lines.map((line) => (
        <li key={`${line.dose.item.code} ${line.dose.dueAt?.getTime()}`} className="flex min-h-14 items-center">
          {giver ? (
            <DoseSheet
              look="row"
              label={<LineBody line={line} />}
              giver={giver}
              dose={line.dose}
              caution={line.caution}
            />
          ) : (
            <LineBody line={line} />
          )}
        </li>
      ))}
    </ul>
  );
}
