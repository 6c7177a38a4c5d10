import type { createTranslator } from "next-intl";
import type { Formatter } from "@/lib/i18n/format";
import type { Messages } from "@/lib/i18n/messages";
import { localMobile } from "@/lib/iran";
import { type Limits, type Medicine, type PlanContent, RANGED_VITALS } from "@/lib/vocabulary/care";
import { medicineLabel } from "./plan";

export type Words = { t: ReturnType<typeof createTranslator<Messages>>; f: Formatter };

export function scheduleInWords({ schedule, startsOn, stopsOn }: Medicine, { t, f }: Words): string {
  const when =
    schedule.type === "timed"
      ? [
          ...schedule.weekdays.map((day) => f.weekdays[day]),
          t("plan.at", { times: f.list(schedule.times.map(f.clock)) }),
        ]
      : [t("plan.asNeededLimits", { gap: f.duration(schedule.gapMinutes), most: schedule.mostInADay })];
  return f.list([
    ...when,
    startsOn && t("plan.from", { day: f.shortDate(startsOn) }),
    stopsOn && t("plan.through", { day: f.shortDate(stopsOn) }),
  ]);
}

export const doseInWords = ({ dose, route, advice }: Medicine, { t, f }: Words) =>
  f.list([dose, t(`plan.route.${route}`), advice]);

function limitsInWords({ usesScale2, usual }: Limits, { t, f }: Words): string {
  const ranges = RANGED_VITALS.map(
    (vital) => usual[vital] && t("plan.range", { vital: t(`care.vital.${vital}`), ...usual[vital] }),
  );
  return f.list([usesScale2 && t("plan.scale2"), ...ranges]);
}

/** An item's first line, and its second if it has one. */
export function itemInWords(content: PlanContent, words: Words): [title: string, detail?: string] {
  const { t, f } = words;
  switch (content.kind) {
    case "medicine":
      return [medicineLabel(content), f.list([doseInWords(content, words), scheduleInWords(content, words)])];
    case "task":
      return [
        content.text,
        content.times.length > 0 ? t("plan.at", { times: f.list(content.times.map(f.clock)) }) : t("plan.eachVisit"),
      ];
    case "contact":
      return [content.name, f.digits(localMobile(content.phone))];
    case "limits":
      return [limitsInWords(content, words), t("plan.decidedBy", { name: content.decidedBy })];
    case "photo_consent":
      return [t("plan.photosAgreed")];
    default:
      return [content.text];
  }
}
