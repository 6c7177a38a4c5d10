"use client";

import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useController } from "react-hook-form";
import { FieldNote, useFieldError } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { useI18n } from "@/components/hooks/use-i18n";
import type { ButtonLook } from "@/components/ui/button";
import { PickRow } from "@/components/ui/pick-row";
import { Sheet } from "@/components/ui/sheet";
import { askMoreAction } from "../../../actions";

type Row = { variant: string; total: string; isSuggested: boolean; summary: ReactNode };
type Props = ButtonLook & { code: string; rows: Row[]; room: number; help: string };

function Picks({ rows, room }: Pick<Props, "rows" | "room">) {
  const { value, onChange } = useController<{ nurses: string[] }>({ name: "nurses" }).field;
  const picked = rows.map(({ variant }) => variant).filter((variant) => value.includes(variant));
  return (
    <div className="flex flex-col gap-2">
      {rows.map(({ variant, summary }) => (
        <PickRow
          key={variant}
          checked={picked.includes(variant)}
          disabled={!picked.includes(variant) && picked.length >= room}
          onChange={({ target }) =>
            onChange(target.checked ? [...picked, variant] : picked.filter((other) => other !== variant))
          }
        >
          {summary}
        </PickRow>
      ))}
      <FieldNote error={useFieldError("nurses")} />
    </div>
  );
}

export function AskMoreSheet({ code, rows, room, help, look }: Props) {
  const { t } = useI18n();
  const shownTotals = Object.fromEntries(rows.map(({ variant, total }) => [variant, total]));
  return (
    <Sheet look={look} icon={<Plus />} title={t("needs.asking.more")}>
      {(close) => (
        <Form
          schema="askMoreForm"
          action={({ nurses }) =>
            askMoreAction({ code, nurses: nurses.filter((variant) => variant in shownTotals), shownTotals })
          }
          defaults={{
            nurses: rows
              .filter(({ isSuggested }) => isSuggested)
              .slice(0, room)
              .map(({ variant }) => variant),
          }}
          draft={false}
          onDone={close}
        >
          <p className="text-muted text-sm">{help}</p>
          <Picks rows={rows} room={room} />
          <Submit>{t("needs.asking.send")}</Submit>
        </Form>
      )}
    </Sheet>
  );
}
