"use client";

import { clsx } from "clsx";
import { createContext, type FormEvent, type ReactNode, use, useCallback, useState } from "react";
import {
  type DefaultValues,
  type FieldValues,
  FormProvider,
  type Path,
  type UseFormReturn,
  useForm,
} from "react-hook-form";
import type * as z from "zod";
import { useHydrated } from "@/components/hooks/use-hydrated";
import { useI18n } from "@/components/hooks/use-i18n";
import { Button, type ButtonLook } from "@/components/ui/button";
import type { SchemaName, Schemas } from "./load-schemas";
import { RefusalNotice } from "./refusal-notice";
import { useChecks } from "./use-checks";
import { useDraft } from "./use-draft";
import { type ActionResult, type OnDone, type Refusal, useRun } from "./use-run";

const Progress = createContext<{ busy: boolean; refusal: Refusal | null }>({ busy: false, refusal: null });

/** Lets a field keep its form from being sent while it is still at work, as on an upload. */
export const Hold = createContext<(isHeld: boolean) => void>(() => {});

type InputOf<Name extends SchemaName> = z.input<Schemas[Name]> & FieldValues;

export type FormProps<Input extends FieldValues, Data, Schema = z.ZodType<unknown, Input>> = {
  /** A name from schemas.ts, which loads when a form is first touched. The backoffice passes the schema itself. */
  schema: Schema;
  action: (input: Input) => Promise<ActionResult<Data>>;
  /** Leave empty fields out: a default would wipe what was typed before the script loaded. */
  defaults?: DefaultValues<Input>;
  onDone?: OnDone<Data>;
  /** A field to empty after each success, for a form that is used again and again. */
  clears?: Path<Input>;
  /** Sends a `submissionKey` that is new for each filling of the form. */
  actsOnce?: boolean;
  /** See `useDraft`. */
  draft?: string | false;
  className?: string;
  children: ReactNode;
};

/** Checks with the action's own schema, then sends the text as typed for the server to parse again. */
export function Form<Name extends SchemaName, Data>(props: FormProps<InputOf<Name>, Data, Name>): ReactNode;
export function Form<Input extends FieldValues, Data>(props: FormProps<Input, Data>): ReactNode;
export function Form<Input extends FieldValues, Data>(props: FormProps<Input, Data, z.ZodType | SchemaName>) {
  // Discarding a draft starts the form again. Its key stays, since the draft may have been sent and its answer lost.
  const [filling, setFilling] = useState<{ serial: number; sentKey?: string }>({ serial: 0 });
  const restart = (sentKey?: string) => setFilling(({ serial }) => ({ serial: serial + 1, sentKey }));
  return <Filling key={filling.serial} {...props} sentKey={filling.sentKey} restart={restart} />;
}

function Filling<Input extends FieldValues, Data>({
  sentKey,
  restart,
  schema,
  action,
  defaults,
  onDone,
  clears,
  actsOnce,
  draft: draftName,
  className,
  children,
}: FormProps<Input, Data, z.ZodType | SchemaName> & { sentKey?: string; restart: (sentKey?: string) => void }) {
  const { t } = useI18n();
  const [start] = useState(
    () => ({ ...defaults, ...(actsOnce && { submissionKey: sentKey ?? crypto.randomUUID() }) }) as DefaultValues<Input>,
  );
  const checks = useChecks<Input>(schema);
  const form = useForm<Input>({ resolver: checks.resolver, defaultValues: start });
  const { run, busy, refusal } = useRun();
  const [isHeld, hold] = useState(false);
  const draft = useDraft(form as UseFormReturn, { schema, defaults: defaults ?? {}, name: draftName });

  function touch() {
    checks.prepare();
    draft.touch();
  }

  function discard() {
    draft.forget();
    restart(actsOnce ? form.getValues().submissionKey : undefined);
  }

  async function send(input: Input) {
    const result = await action(input);
    // Its first sending got through, so its key is spent, and a draft that kept it could never be sent.
    if (result.serverError?.code.endsWith("_already_sent")) draft.forget();
    return result;
  }

  /** What was typed while the answer was on its way has not been sent, and stays. */
  function clear(field: Path<Input>, sent: Input) {
    const [before, now] = [sent[field] ?? "", form.getValues(field) ?? ""].map(String) as [string, string];
    const rest = now.startsWith(before) ? now.slice(before.length).trimStart() : now;
    if (rest) draft.touch();
    form.reset({ ...form.getValues(), [field]: rest });
  }

  function finish(sent: Input, data: Data) {
    draft.forget();
    if (clears) clear(clears, sent);
    onDone?.(data);
  }

  function submit(event: FormEvent) {
    // React bubbles events through portals, and a sheet's form must not submit the one around it.
    event.stopPropagation();
    return form.handleSubmit((input) =>
      run(
        () => send(input),
        (data) => finish(input, data),
      ),
    )(event);
  }

  return (
    <FormProvider {...form}>
      <Progress value={{ busy: busy || isHeld || checks.isLoading, refusal: checks.failure ?? refusal }}>
        <form
          ref={draft.element}
          onFocusCapture={checks.prepare}
          onChangeCapture={touch}
          onClickCapture={touch}
          method="post"
          noValidate
          onSubmit={submit}
          className={clsx("flex flex-col gap-4", className)}
        >
          {draft.isRestored && (
            <p role="status" className="flex items-center justify-between gap-2 text-muted text-xs">
              {t("common.draft.restored")}
              <Button look="quiet" className="shrink-0 px-2! text-xs" onClick={discard}>
                {t("common.draft.discard")}
              </Button>
            </p>
          )}
          <Hold value={hold}>{children}</Hold>
        </form>
      </Progress>
    </FormProvider>
  );
}

/** The form's main button, with the reason above it when the server said no. */
export function Submit({ children, ...look }: ButtonLook & { onClick?: () => void; children: ReactNode }) {
  const { busy, refusal } = use(Progress);
  // In a long sheet the button is pinned, and the reason would appear out of sight below it.
  const reveal = useCallback((notice: HTMLElement | null) => notice?.scrollIntoView({ block: "nearest" }), []);
  return (
    <>
      {refusal && (
        <div ref={reveal}>
          <RefusalNotice refusal={refusal} />
        </div>
      )}
      <Button type="submit" busy={busy} disabled={!useHydrated()} {...look}>
        {children}
      </Button>
    </>
  );
}
