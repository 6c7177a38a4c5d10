import { ArrowUpToLine } from "lucide-react";
import { ActionButton } from "@/components/form/action-button";
import { useI18n } from "@/components/hooks/use-i18n";
import { Badge } from "@/components/ui/badge";
import { localized } from "@/lib/i18n/locales";
import type { Named } from "../../_components/editor";
import { RowName } from "../../_components/row-name";
import { moveToTopAction } from "../actions";
import { type Group, GroupEditor, ValueEditor } from "./editors";

export function MoveToTop({ kind, row }: { kind: "category" | "group" | "value"; row: Named & { slug: string } }) {
  const { t, f } = useI18n();
  return (
    <ActionButton look="quiet" className="px-3! md:min-h-9" action={moveToTopAction} input={{ kind, slug: row.slug }}>
      <ArrowUpToLine className="size-4" />
      <span className="sr-only">{t("manage.moveToTop", { name: f.text(localized(row)) })}</span>
    </ActionButton>
  );
}

/** The option groups of one category, or with no `category`, the shared ones. */
export function Groups({ groups, category }: { groups: Group[]; category?: string }) {
  const { t } = useI18n();
  return (
    <div className="grid items-start gap-3 sm:grid-cols-2 xl:grid-cols-3">
      {groups.map((group, position) => (
        <div key={group.slug} className="rounded-control bg-page p-2 text-sm">
          <div className="flex items-center ps-2">
            <h3 className="flex-1 font-bold">
              <RowName row={group} /> {group.isRequired && <Badge tone="good">{t("manage.catalog.required")}</Badge>}
            </h3>
            {position > 0 && <MoveToTop kind="group" row={group} />}
            <GroupEditor group={group} />
          </div>
          <ul>
            {group.values.map((value, index) => (
              <li key={value.slug} className="flex items-center ps-2">
                <span className="flex-1">
                  <RowName row={value} />
                </span>
                {index > 0 && <MoveToTop kind="value" row={value} />}
                <ValueEditor value={value} group={group.slug} />
              </li>
            ))}
          </ul>
          <ValueEditor group={group.slug} />
        </div>
      ))}
      <div>
        <GroupEditor category={category} />
      </div>
    </div>
  );
}
