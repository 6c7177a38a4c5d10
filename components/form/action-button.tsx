"use client";

import type { ReactNode } from "react";
import { useHydrated } from "@/components/hooks/use-hydrated";
import { useI18n } from "@/components/hooks/use-i18n";
import { Button, type ButtonLook } from "@/components/ui/button";
import { Sheet } from "@/components/ui/sheet";
import { RefusalNotice } from "./refusal-notice";
import { type ActionResult, type OnDone, useRun } from "./use-run";

type Props<Input, Data = unknown> = ButtonLook & {
  action: (input: Input) => Promise<ActionResult<Data>>;
  input: Input;
  children: ReactNode;
};

/** A server action behind one tap. */
export function ActionButton<Input, Data>({
  action,
  input,
  children,
  onDone,
  ...look
}: Props<Input, Data> & { onDone?: OnDone<Data> }) {
  const { run, busy, refusal } = useRun();

  return (
    <div className="flex flex-col gap-2">
      <RefusalNotice refusal={refusal} />
      <Button busy={busy} disabled={!useHydrated()} onClick={() => run(() => action(input), onDone)} {...look}>
        {children}
      </Button>
    </div>
  );
}

/** The same behind a second tap, for what cannot be undone. */
export function ConfirmButton<Input>({
  label,
  warning,
  action,
  input,
  ...look
}: Omit<Props<Input>, "children"> & { label: string; warning: string; icon?: ReactNode }) {
  const { t } = useI18n();
  return (
    <Sheet title={label} {...look}>
      {(close) => (
        <div className="flex flex-col gap-3">
          <p className="text-muted">{warning}</p>
          <ActionButton action={action} input={input} onDone={close}>
            {label}
          </ActionButton>
          <Button look="quiet" onClick={close}>
            {t("common.neverMind")}
          </Button>
        </div>
      )}
    </Sheet>
  );
}
