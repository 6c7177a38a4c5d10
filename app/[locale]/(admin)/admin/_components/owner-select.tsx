"use client";

import { useOptimistic } from "react";
import { RefusalNotice } from "@/components/form/refusal-notice";
import { type ActionResult, useRun } from "@/components/form/use-run";
import { useHydrated } from "@/components/hooks/use-hydrated";
import { useI18n } from "@/components/hooks/use-i18n";
import { Select } from "@/components/ui/controls";

type Props = {
  code: string;
  owner: string | null | undefined;
  colleagues: { code: string; name: string }[];
  action: (input: { code: string; assignee: string }) => Promise<ActionResult<unknown>>;
};

export function OwnerSelect({ code, owner, colleagues, action }: Props) {
  const { t } = useI18n();
  const { run, refusal } = useRun();
  const [shown, show] = useOptimistic(owner ?? "");

  function assign(assignee: string) {
    run(() => {
      show(assignee);
      return action({ code, assignee });
    });
  }

  return (
    <div className="grid grid-cols-[auto_1fr] items-center gap-x-4 gap-y-2 text-sm">
      <label htmlFor="owner" className="text-muted">
        {t("staff.owner.label")}
      </label>
      <Select id="owner" value={shown} disabled={!useHydrated()} onChange={({ target }) => assign(target.value)}>
        <option value="">{t("staff.owner.nobody")}</option>
        {colleagues.map((colleague) => (
          <option key={colleague.code} value={colleague.code}>
            {colleague.name}
          </option>
        ))}
      </Select>
      <div className="col-span-2 empty:hidden">
        <RefusalNotice refusal={refusal} />
      </div>
    </div>
  );
}
