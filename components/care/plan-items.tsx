import clsx from "clsx";
import { TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { UserText } from "@/components/ui/facts";
import { isAllergen, isSameMedicine, listsAllergen } from "@/lib/care-rules/dose-warnings";
import { inForce, isDraft, itemsOf, type Plan, type PlanItem } from "@/lib/care-rules/plan";
import { itemInWords } from "@/lib/care-rules/words";
import { tehranDay } from "@/lib/iran";
import type { PlanKind } from "@/lib/vocabulary/care";

/** Allergies come first. */
export const PLAN_SECTIONS = [
  "allergy",
  "medicine",
  "medicine_text",
  "condition",
  "task",
  "instruction",
  "contact",
  "limits",
  "photo_consent",
] as const satisfies PlanKind[];

const FOR_EVER = "9999-12-31";

/** What is worth a second look about a medicine of this name. `but` is its own item, or the one that it replaces. */
export function MedicineCautions({ plan, name, but, now }: { plan: Plan; name: string; but?: string; now: Date }) {
  const { t } = useI18n();
  const orders = inForce(plan, "medicine");
  const own = orders.find(({ code }) => code === but)?.content;
  const firstDay = [own?.startsOn ?? "", tehranDay(now)].sort()[1] ?? "";
  const isTwice = orders.some(
    ({ code, content }) =>
      code !== but &&
      isSameMedicine(content.name, name) &&
      (content.stopsOn ?? FOR_EVER) >= firstDay &&
      (content.startsOn ?? "") <= (own?.stopsOn ?? FOR_EVER),
  );
  return (
    <>
      {isAllergen(plan, name) && (
        <Badge tone="danger" icon={TriangleAlert}>
          {t("plan.isAllergen")}
        </Badge>
      )}
      {isTwice && <Badge tone="waiting">{t("plan.isTwice")}</Badge>}
    </>
  );
}

type Props = { plan: Plan; now: Date; seenRevision?: number };

/** An item, with what it was before its last change. */
export function PlanLine({ plan, item, now, seenRevision = plan.revision }: Props & { item: PlanItem }) {
  const i18n = useI18n();
  const { t, f } = i18n;
  const { content, endedAt, author } = item;
  const [title, detail] = itemInWords(content, i18n);
  const before = plan.items.find(({ code }) => code === item.replaces);
  const isOver = content.kind === "medicine" && (content.stopsOn ?? FOR_EVER) < tehranDay(now);
  return (
    <div className="min-w-0 flex-1 text-sm">
      <div className={clsx(endedAt && "text-muted line-through")}>
        <UserText
          className={clsx(detail && "font-bold", content.kind === "allergy" && !endedAt && "font-bold text-danger")}
        >
          {title}
        </UserText>
        {detail && <p className="text-muted">{detail}</p>}
      </div>
      {before?.endedAt && (
        <p className="text-muted text-xs">
          {t("plan.was", { when: f.dayAndTime(before.endedAt) })} <del>{f.list(itemInWords(before.content, i18n))}</del>
        </p>
      )}
      <p className="flex flex-wrap gap-1 empty:hidden">
        {item.revision > seenRevision && seenRevision > 0 && <Badge tone="waiting">{t("plan.new")}</Badge>}
        {endedAt && (
          <Badge>{t(item.confirmedAt ? "plan.removed" : "plan.turnedDown", { when: f.dayAndTime(endedAt) })}</Badge>
        )}
        {isDraft(item) && (
          <Badge tone="waiting">{author ? t("plan.draft", { name: author }) : t("plan.myDraft")}</Badge>
        )}
        {item.unsettledFrom && (
          <Badge tone="waiting">{t("plan.unsettled", { when: f.shortDate(item.writtenAt) })}</Badge>
        )}
        {isOver && !endedAt && <Badge>{t("plan.finished")}</Badge>}
        {content.kind === "medicine" && !endedAt && !isOver && (
          <MedicineCautions {...{ plan, now }} name={content.name} but={item.code} />
        )}
        {content.kind === "medicine_text" && !endedAt && listsAllergen(plan, content.text) && (
          <Badge tone="danger" icon={TriangleAlert}>
            {t("plan.listsAllergen")}
          </Badge>
        )}
      </p>
    </div>
  );
}

const RECENT_MS = 14 * 24 * 60 * 60_000;

/** What stands and what was lately removed, and apart from them the rest of its history. */
export function splitHistory({ plan, now, seenRevision = plan.revision }: Props, kind: PlanKind) {
  const items: PlanItem[] = itemsOf(plan, kind);
  const isBesideItsHeir = ({ code }: PlanItem) => items.some(({ replaces, endedAt }) => replaces === code && !endedAt);
  const isRecent = ({ endedAt, revision }: PlanItem) =>
    // A removed allergy is never folded away.
    kind === "allergy" || revision > seenRevision || now.getTime() - Number(endedAt) < RECENT_MS;
  const ended = items.filter((item) => item.endedAt && !isBesideItsHeir(item));
  return {
    shown: [...items.filter(({ endedAt }) => !endedAt), ...ended.filter(isRecent)],
    older: ended.filter((item) => !isRecent(item)).reverse(),
  };
}

/** The whole plan in one list, to read. */
export function PlanSummary({ children, showsAll, ...props }: Props & { showsAll?: boolean; children?: ReactNode }) {
  const { t } = useI18n();
  return (
    <div className="flex flex-col gap-3">
      {PLAN_SECTIONS.map((kind) => {
        const history = splitHistory(props, kind);
        const shown = showsAll ? [...history.shown, ...history.older] : history.shown;
        return (
          (shown.length > 0 || kind === "allergy") && (
            <div key={kind} className="flex flex-col gap-1">
              <h3 className="text-muted text-xs">{t(`plan.section.${kind}`)}</h3>
              {shown.length === 0 && <p className="text-sm">{t("plan.noAllergies")}</p>}
              {shown.map((item) => (
                <PlanLine key={item.code} item={item} {...props} />
              ))}
            </div>
          )
        );
      })}
      {children}
    </div>
  );
}
