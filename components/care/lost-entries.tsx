import { useI18n } from "@/components/hooks/use-i18n";
import { Notice } from "@/components/ui/notice";
import { lostSince, type Plan } from "@/lib/care-rules/plan";

/** After a restore, what is missing from the plan and the record leaves no other trace. */
export function LostEntries({ plan, now }: { plan: Plan; now: Date }) {
  const { t, f } = useI18n();
  const since = lostSince(plan, now);
  if (!since) return null;
  return (
    <Notice tone="danger" title={t("care.lost.title", { when: f.dayAndTime(since) })}>
      {t("care.lost.help")}
    </Notice>
  );
}
