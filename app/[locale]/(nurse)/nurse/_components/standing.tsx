import { ActionButton } from "@/components/form/action-button";
import { type I18n, useI18n } from "@/components/hooks/use-i18n";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ProgressBar } from "@/components/ui/progress-bar";
import type { Checklist, StepState } from "@/lib/verification/checklist";
import { BANK_ACCOUNT } from "@/lib/verification/step-codes";
import { setAcceptingAction } from "../setup-actions";

type Task = { href: string; label: string; note?: string; state: StepState };

/** The checklist in the order that she meets it. */
export function tasksOf(checklist: Checklist, { t, f }: Pick<I18n, "t" | "f">): Task[] {
  const own = (href: string, label: string, isDone: boolean): Task => ({
    href,
    label,
    state: isDone ? "passed" : "pending",
  });
  return [
    own("/nurse/profile", t("onboarding.profile.title"), checklist.profile.isComplete),
    ...checklist.steps.map(({ code, name, gates, state }) => ({
      href: `/nurse/verification/${code}`,
      label: f.text(name),
      note: gates === "booking" ? undefined : t(`onboarding.gates.${gates}`),
      // A new account that did not pass leaves the old one working.
      state: code === BANK_ACCOUNT && checklist.ibanEnding ? "passed" : state,
    })),
    own("/nurse/services", t("offerings.services.title"), checklist.hasServices),
    own("/nurse/areas", t("offerings.areas.title"), checklist.hasAreas),
  ];
}

const needsHer = ({ state }: Task) => state === "pending" || state === "failed" || state === "expiring";

function standingOf({ status, profile, isInSearch }: Checklist, tasks: Task[]) {
  if (status === "suspended") return "suspended";
  if (!profile.isAcceptingBookings) return "paused";
  if (tasks.some(needsHer)) return isInSearch ? "attention" : "incomplete";
  return isInSearch ? "visible" : "waiting";
}

/** Whether families can find her, and if not, the one thing to do next. */
export function Standing({ checklist, next = "task" }: { checklist: Checklist; next?: "task" | "checklist" }) {
  const i18n = useI18n();
  const { t } = i18n;
  const tasks = tasksOf(checklist, i18n);
  const standing = standingOf(checklist, tasks);
  const done = tasks.filter(({ state }) => ["passed", "renewing", "expiring"].includes(state)).length;
  const todo = standing !== "suspended" && tasks.find(needsHer);

  return (
    <Card title={t(`onboarding.standing.${standing}`)}>
      <p className="-mt-2 text-muted text-sm">{t(`onboarding.standing.${standing}Help`)}</p>
      {done < tasks.length && (
        <div>
          <ProgressBar done={done} of={tasks.length} />
          <p className="text-muted text-xs">{t("onboarding.progress", { done, count: tasks.length })}</p>
        </div>
      )}
      {standing === "paused" ? (
        <ActionButton action={setAcceptingAction} input={{ isAccepting: true }}>
          {t("offerings.resume")}
        </ActionButton>
      ) : (
        todo && (
          <ButtonLink href={next === "task" ? todo.href : "/nurse/verification"}>{t("onboarding.continue")}</ButtonLink>
        )
      )}
    </Card>
  );
}

/** For Today, where it stays out of the way once all is well. */
export function SetupPrompt({ checklist }: { checklist: Checklist }) {
  const isWell = standingOf(checklist, tasksOf(checklist, useI18n())) === "visible";
  return !isWell && <Standing checklist={checklist} next="checklist" />;
}
