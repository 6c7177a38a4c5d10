"use client";

import { Pencil, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useI18n } from "@/components/hooks/use-i18n";
import { Sheet } from "@/components/ui/sheet";

type Props = { addLabel: string; editing?: string; children: (close: () => void) => ReactNode };

/** One form behind either an "add" button or, given the name of what is being edited, an "edit" one. */
export function EditSheet({ addLabel, editing, children }: Props) {
  const { t } = useI18n();
  const button = editing
    ? {
        title: `${t("common.edit")} ${editing}`,
        icon: <Pencil />,
        label: <span className="sr-only">{`${t("common.edit")} ${editing}`}</span>,
      }
    : { title: addLabel, icon: <Plus /> };
  return (
    <Sheet look="quiet" className="self-start text-sm" {...button}>
      {children}
    </Sheet>
  );
}
