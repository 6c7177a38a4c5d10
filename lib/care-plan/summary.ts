import { createTranslator } from "next-intl";
import { allergiesOf, firstContact, inForce, type Plan, type PlanItem } from "@/lib/care-rules/plan";
import { itemInWords, type Words } from "@/lib/care-rules/words";
import { formatterFor } from "@/lib/i18n/format";
import type { Locale } from "@/lib/i18n/locales";
import { messagesOf } from "@/lib/i18n/messages";

export const wordsIn = (locale: Locale): Words => ({
  t: createTranslator({ locale, messages: messagesOf(locale, ["care", "plan"]) }),
  f: formatterFor(locale),
});

export type CareInstructions = ReturnType<typeof asInstructions>;

/** The plan in the few texts that a phone running 0.1.0 shows. */
export function asInstructions(plan: Plan, seenRevision = plan.revision) {
  const contact = firstContact(plan);
  const words = wordsIn("fa");
  const lines = (items: PlanItem[]) =>
    items.map(({ content }) => itemInWords(content, words).join(": ")).join("\n") || null;
  const changes = plan.items.filter(({ revision }) => revision > Math.max(1, seenRevision));
  const changedAt = changes.map((item) => (item.endedAt ?? item.confirmedAt ?? item.writtenAt).getTime());
  return {
    allergies: lines(allergiesOf(plan)),
    medications: lines([...inForce(plan, "medicine"), ...inForce(plan, "medicine_text")]),
    currentConditions: lines(inForce(plan, "condition")),
    specialInstructions: lines([...inForce(plan, "instruction"), ...inForce(plan, "task")]),
    emergencyContactName: contact?.name ?? "",
    emergencyContactPhone: contact?.phone ?? "",
    revisedAt: changedAt.length > 0 ? new Date(Math.max(...changedAt)) : null,
  };
}
